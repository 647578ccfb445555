// The figures of merit, apart from how they are shown.
#pragma once

#include "orchestrator/report/records.hpp"

namespace covsat::internal {

/// The share of the tuples at which the paper compares partial suites.
inline constexpr int kMostPercent = 95;
inline constexpr double kMostTuples = kMostPercent / 100.0;

/// On how many instances the first and the second solver win.
struct Dominance {
  std::array<int, 2> by_size{};  // a smaller suite; no answer loses
  std::array<int, 2> by_time{};  // that, or the same size sooner

  void add(const MeanResult& first, const MeanResult& second);
};

/// The MaxSAT Evaluation's score, (1 + best cost) / (1 + cost) or 0, as a mean over runs and then cases, at each of
/// the moments. A cost is the tests above the paper's bound, and the best is the least in these records.
std::vector<double> anytime_scores(const Results& results, const std::string& configuration,
                                   const std::vector<double>& moments);

/// The mean number of tuples that a configuration covers with each number of tests.
struct Curve {
  enum class Kind { tuple_number, incremental, ratio };

  std::string configuration;
  Kind kind;
  std::map<double, double> covered = {};
  double allowed = 0;

  [[nodiscard]] std::optional<double> tests_for(double tuples) const;
};

std::vector<Curve> coverage_curves(const Results& results, const Case& one);
/// The first curve of the Tuple Number problem, which the others are compared with.
const Curve* baseline_of(const std::vector<Curve>& curves);

struct SignedRanks {
  int positive = 0;
  int negative = 0;
  double p = 1;       // two-sided
  double effect = 0;  // the rank-biserial correlation: 1 if every difference is positive, and -1 if none is
};

/// Wilcoxon's signed-rank test on paired differences. It is exact, also with ties. Zeros are left out.
SignedRanks test_signed_ranks(std::vector<double> differences);

}  // namespace covsat::internal
