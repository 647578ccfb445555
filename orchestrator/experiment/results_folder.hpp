// The folder that an experiment fills: a JSON record for each job, and an index of the jobs that are current.
// Users keep these folders, so a change needs a new version and a way to read the old.
#pragma once

#include "orchestrator/experiment/plan.hpp"
#include "orchestrator/experiment/record.hpp"
#include "solvers/external/formula_cache.hpp"

namespace covsat::internal {

inline constexpr int kRecordVersion = 1;

class ResultsFolder {
 public:
  explicit ResultsFolder(const Path& path) : path_(std::filesystem::absolute(path).lexically_normal()) {}

  /// For reading: it refuses a folder that no run has made.
  static ResultsFolder existing(const Path& path);

  [[nodiscard]] const Path& path() const { return path_; }
  [[nodiscard]] Path record_path(const std::string& id) const { return path_ / "records" / (id + ".json"); }
  [[nodiscard]] Path lock_path(const std::string& id) const { return path_ / "locks" / id; }
  [[nodiscard]] FormulaCache formula_cache(std::int64_t most_bytes) const { return {path_ / "formulas", most_bytes}; }

  /// Makes the folder, and notes that these jobs now fill their slots.
  void adopt(const std::vector<PlannedJob>& jobs) const;
  /// Job ids by slot. Empty if the index is gone or damaged; the newest record of each slot then counts.
  [[nodiscard]] std::map<std::string, std::string> current_jobs() const;

  /// `bulk` is the suite and the solver's output. It goes last, where reports need not read it.
  void write_record(const PlannedJob& job, const Json& facts, Json bulk) const;
  /// Nothing if the file is missing or damaged. The bulk is read only if it must be.
  [[nodiscard]] static std::optional<Record> read_record(const Path& file);

  /// The outcome in the job's record. Nothing if that is missing or damaged in any part, or with `retry_failed` if it
  /// is a failure.
  [[nodiscard]] std::optional<std::string> outcome_of(const PlannedJob& job, bool retry_failed) const;

 private:
  Path path_;
};

/// A crash, a wrong answer or a refusal, which is worth another try. A time-out is a result.
bool is_failure(const std::string& outcome);

}  // namespace covsat::internal
