// One job of an experiment. It runs in a process of its own, so that its crash or memory use harms no other.
#pragma once

#include "orchestrator/experiment/results_folder.hpp"

namespace covsat::internal {

/// The worker's side: runs the job, and returns what it has to say as one JSON text.
std::string work_on(const std::string& job_text, const ResultsFolder& folder, const std::atomic<bool>* cancel);

struct Executor {
  Path program;  // covsat itself
  ResultsFolder folder;
  bool retries_failed = false;

  enum class Busy { skip, wait };

  /// Starts a worker and records what becomes of it. Returns the outcome, or nothing if the job was interrupted,
  /// or skipped since another run has it.
  [[nodiscard]] std::optional<std::string> execute(const PlannedJob& job, Busy busy, const Stop& stop) const;
};

}  // namespace covsat::internal
