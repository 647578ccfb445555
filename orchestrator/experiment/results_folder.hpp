// The folder that an experiment fills: a JSON record for each job, and an index of the jobs that are current.
// Users keep these folders, so a change needs a new version and a way to read the old.
#pragma once

#include "orchestrator/experiment/record.hpp"
#include "solvers/external/formula_cache.hpp"

namespace covsat::internal {

inline constexpr int kRecordVersion = 1;

/// For each slot the record of the job that was planned last, or the newest if the index is gone or damaged.
struct CurrentRecords {
  std::vector<Record> records;  // in the order of the plan
  int pending = 0;              // jobs in the index that have none
  std::vector<Path> damaged;
};

class ResultsFolder {
 public:
  explicit ResultsFolder(const Path& path) : path_(std::filesystem::absolute(path).lexically_normal()) {}

  [[nodiscard]] const Path& path() const { return path_; }
  [[nodiscard]] Path record_path(const std::string& id) const { return path_ / "records" / (id + ".json"); }
  [[nodiscard]] Path lock_path(const std::string& id) const { return path_ / "locks" / id; }
  [[nodiscard]] FormulaCache formula_cache(std::int64_t most_bytes) const { return {path_ / "formulas", most_bytes}; }

  /// Makes the folder, and notes that these jobs now fill their slots.
  void adopt(const std::vector<PlannedJob>& jobs) const;

  /// `bulk` is the suite and the solver's output. It goes last, where reports need not read it.
  void write_record(const PlannedJob& job, const Json& facts, Json bulk) const;
  /// It refuses a folder that no run has made.
  [[nodiscard]] CurrentRecords current_records() const;

  /// The outcome in the job's record. Nothing if that is missing or damaged in any part, or with `retry_failed` if it
  /// is a failure.
  [[nodiscard]] std::optional<std::string> outcome_of(const PlannedJob& job, bool retry_failed) const;

 private:
  Path path_;
};

/// A crash, a wrong answer or a refusal, which is worth another try. A time-out is a result.
bool is_failure(const std::string& outcome);

}  // namespace covsat::internal
