// One job of an experiment: what it is called, and what it may cost.
#pragma once

#include "base/text/json.hpp"
#include "jobs/generate/method.hpp"

namespace covsat::internal {

struct PlannedJob {
  std::string id;    // changes with anything that could change the result
  std::string slot;  // its place in the tables: a changed job takes the place of the old one
  std::string experiment;
  std::string instance;
  std::string benchmark;  // its name in the manifest, if it came from there
  std::string configuration;
  int order = 0;
  Path model;
  Settings settings;
  std::int64_t disk_limit = 0;

  [[nodiscard]] std::string describe() const;
  /// Sets `slot` and `id`. Results folders are resumed by them, so what goes in is fixed like a file format. The
  /// version of covsat does not go in, nor does any path.
  void name(Problem problem, const std::string& inputs_checksum, const std::string& solver_fingerprint);
};

Json job_to_json(const PlannedJob& job);
PlannedJob job_from_json(const Json& json);

/// What an external solver adds to a job's id.
std::string fingerprint_of(const ExternalSolver& solver);

std::string setting(const Settings& settings, const std::string& name, const std::string& fallback = "");
/// The same for settings under which a file gives the same model and tuples.
std::string model_key(const Settings& settings);
/// Nothing for an external solver.
std::optional<Method> built_in_method(const std::string& solver);

struct Cost {
  double cpu_hours = 0;
  int jobs_without_limit = 0;
  double longest_seconds = 0;
  int most_threads = 1;
};

Cost worst_case(const std::vector<PlannedJob>& jobs);

}  // namespace covsat::internal
