// What a job's record says, but for its suite and its log.
#pragma once

#include "orchestrator/experiment/manifest.hpp"
#include "orchestrator/experiment/planned_job.hpp"

namespace covsat::internal {

struct Record {
  std::string id;
  std::string slot;
  std::string experiment;
  std::string finished;
  std::string version;  // of covsat
  std::string commit;
  std::string hardware;
  std::string instance;
  const Benchmark* benchmark = nullptr;
  std::string configuration;
  int order = 0;
  Settings options;
  int strength = 0;
  std::string outcome;
  std::string detail;
  std::optional<int> tests;
  bool is_verified = false;  // a peer may report a size without a suite
  bool is_optimal = false;
  int lower_bound = 0;
  int block_bound = 0;
  std::int64_t allowed = 0;
  std::int64_t forbidden = 0;
  std::int64_t covered = 0;
  std::string domains;
  std::map<std::string, std::int64_t> formula;
  std::vector<std::int64_t> step_literals;
  std::vector<std::int64_t> covered_after_row;
  std::vector<std::pair<double, int>> trace;  // seconds and tests
  double seconds = 0;
  double cpu_seconds = 0;
  std::int64_t peak_memory = 0;
  std::optional<SolverBuild> build;  // of an external solver
  std::string program_checksum;

  [[nodiscard]] std::string option(const std::string& name, const std::string& fallback = "") const {
    return setting(options, name, fallback);
  }
  [[nodiscard]] std::string problem() const { return option("problem", options.contains("ratio") ? "ratio" : "can"); }
  [[nodiscard]] bool is_incremental() const { return option("solver").ends_with("-its"); }
  /// When it first had at most this many tests.
  [[nodiscard]] std::optional<double> seconds_to(double size) const;
  [[nodiscard]] double seconds_to_best() const {
    return is_incremental() ? seconds : seconds_to(tests.value_or(0)).value_or(seconds);
  }
  /// The column of the paper's table that it repeats, such as "loandra a.1 unit".
  [[nodiscard]] std::string paper_column() const;
};

/// Nothing if a field is missing, of the wrong kind, or at odds with another.
std::optional<Record> parse_record(const Json& facts);

/// Brings a folder's records up to date. An external solver whose build a record does not name was its makers' own, and
/// has the version that any other record gives for the same program. Else one solver would fill two columns.
void migrate_records(std::vector<Record>& records);

}  // namespace covsat::internal
