// What strategies share that start from an array: folding its spare values, repairing the rows that break a rule, and
// covering what is then missing.
#pragma once

#include "solvers/strategy/recipe.hpp"
#include "solvers/strategy/strategy.hpp"

namespace covsat::internal {

/// A pass's care is its work on searching columns, as a multiple of the rest of its work. The first try keeps it low,
/// so that a suite comes soon.
inline constexpr double kFirstCare = 3;
/// Estimates are rough, so an array is tried if it is expected to give up to this many times the best size.
inline constexpr double kMostExpectedOverBest = 1.25;
/// The rows that a tuple missing from an array will cost, in units of the share of a row that it fills. On the low
/// side, since local search follows.
inline constexpr double kRowsPerMissingTuple = 0.7;

/// An array, and what is known of it.
struct Start {
  Array array;
  std::string origin;
  int complete_columns = 0;  // on so many it covers every tuple
  int values_to_fuse = 0;    // as in a recipe
};

inline Start start_from(const Recipe& recipe) {
  return {recipe.build(), recipe.name, recipe.columns, recipe.values_to_fuse};
}

class ConstructionStrategy : public Strategy {
 public:
  using Strategy::Strategy;

 protected:
  /// About the work of `complete`, for a start of so many rows and complete columns.
  [[nodiscard]] Work completion_work(double rows, int complete_columns) const;
  /// Makes a suite of the start, and puts it in the findings unless they have a smaller one.
  void complete(Start start, Findings& findings, const Stop& stop);
  /// Rows that cover the relations, of which the first has the array's columns. Adds its work to `spent`.
  Suite complete_for(const std::vector<Relation>& relations, Start start, Work& spent, const Stop& stop);

  /// An array that no rule breaks gains nothing by care.
  double care_ = instance_.network().has_rules() ? kFirstCare : 0;

 private:
  [[nodiscard]] Work work_for_search(const std::vector<Relation>& relations) const;
  [[nodiscard]] bool needs_no_pass(const std::vector<Relation>& relations, int complete_columns) const;
};

/// The weight of a search for arrays with equal columns: more the nearer the model is to having nothing else.
double weight_of_array_search(const CoverProblem& problem);

}  // namespace covsat::internal
