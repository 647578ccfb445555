// The records of a results folder, and their means over seeds.
#pragma once

#include "orchestrator/experiment/results_folder.hpp"

namespace covsat::internal {

using Runs = std::vector<const Record*>;

/// A solver of the paper that has two entries in the catalog: one under its name, and one set back to what the paper
/// ran.
struct PaperSolver {
  std::string_view plain;
  std::string_view closer;
};
inline constexpr PaperSolver kTtOpenWboInc{"tt-open-wbo-inc", "tt-open-wbo-inc-no-nuwls"};
inline constexpr PaperSolver kRc2{"rc2-b", "rc2-b-anytime"};

/// An instance at one strength.
struct Case {
  std::string name;  // with the strength, if the folder has several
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

class Results : public CurrentRecords {
 public:
  explicit Results(const Path& folder);
  Results(const Results&) = delete;
  Results& operator=(const Results&) = delete;

  std::vector<Case> cases;
  std::vector<std::string> configurations;
  std::vector<std::string> complete_configurations;  // those that seek the smallest complete suite
  std::string title;
  std::vector<std::string> builds;  // of the external solvers, by configuration

 private:
  /// A stand-in is named in its column's label, and a column with several builds is split by them.
  void name_builds();
  void group();
};

/// Over the runs that have an answer.
MeanResult mean_of(const Runs& runs);

}  // namespace covsat::internal
