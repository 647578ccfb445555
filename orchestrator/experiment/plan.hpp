// From a config to its jobs.
#pragma once

#include <set>

#include "orchestrator/experiment/config.hpp"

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
};

Json job_to_json(const PlannedJob& job);
PlannedJob job_from_json(const Json& json);

/// What flags take away from a config. An empty list keeps all.
struct Narrowing {
  std::vector<std::string> instances;  // names or patterns
  std::vector<std::string> solvers;    // solvers or labels
  std::vector<std::string> seeds;
  std::optional<double> seconds;
};

struct Plan {
  std::vector<PlannedJob> jobs;  // those on one instance together, so that they share its formulas
  std::map<std::string, std::set<std::string>> missing;  // instances and solvers, by reason
  int jobs_left_out = 0;
  std::vector<std::string> warnings;                  // about the models and solvers
  std::map<std::string, std::int64_t> formula_bytes;  // an upper estimate for each file that solvers will need
};

Plan plan_experiment(const Config& config, const Narrowing& narrowing);

struct Cost {
  double cpu_hours = 0;
  int jobs_without_limit = 0;
  double longest_seconds = 0;
  int most_threads = 1;
};

Cost worst_case(const std::vector<PlannedJob>& jobs);

}  // namespace covsat::internal
