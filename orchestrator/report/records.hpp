// The records of a results folder, and their means over seeds.
#pragma once

#include "experiment/manifest.hpp"
#include "job/options.hpp"

namespace covsat::orchestrator {

struct Record {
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

  [[nodiscard]] std::string option(const std::string& name, const std::string& fallback = "") const;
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

using Runs = std::vector<const Record*>;

/// An instance at one strength.
struct Case {
  std::string name;  // with the strength, if the folder has several
  std::string instance;
  int strength = 0;
  const Benchmark* benchmark = nullptr;
  std::map<std::string, Runs> runs = {};  // by configuration

  /// The paper's figures hold at strength 2.
  [[nodiscard]] std::optional<double> paper_figure(const std::string& figure) const;
  [[nodiscard]] std::optional<MeanResult> paper_result(const std::string& column) const;
  [[nodiscard]] std::optional<int> published_size() const;
  /// The runs of a configuration that seeks the smallest complete suite; null if it has none here.
  [[nodiscard]] const Runs* complete_runs(const std::string& configuration) const;
};

class Results {
 public:
  explicit Results(const Path& folder);
  Results(const Results&) = delete;
  Results& operator=(const Results&) = delete;

  std::vector<Record> records;
  std::vector<Case> cases;
  std::vector<std::string> configurations;
  std::vector<std::string> complete_configurations;  // those that seek the smallest complete suite
  std::string title;
  std::vector<std::string> machines;
  int pending = 0;
  std::vector<std::string> warnings;

 private:
  void group();
};

/// Over the runs that have an answer.
MeanResult mean_of(const Runs& runs);

}  // namespace covsat::orchestrator
