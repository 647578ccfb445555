// Raises the lower bound by showing that no suite has that many rows. A clique is pinned to rows of its own, and
// other tuples join the formula only when a solution leaves them out, so a few dozen often settle thousands.
#pragma once

#include "solvers/strategy/rows_formula.hpp"
#include "solvers/strategy/strategy.hpp"

namespace covsat::internal {

class Refutation {
 public:
  Refutation(const Instance& instance, const std::vector<Relation>& relations, const std::vector<Tuple>& clique);

  /// Goes on for about this much work. A solution that covers everything is a suite, and an optimal one.
  Findings run(const Snapshot& best, Work amount, const Stop& stop);

 private:
  /// Whether a formula of this many rows is small enough to be worth trying.
  [[nodiscard]] bool can_try(int rows) const;
  void rank_tuples(const Stop& stop);
  void start(int rows);
  /// Requires some of the tuples that the solution leaves out. False if it leaves out none.
  bool refine(const Suite& solution, const Stop& stop);
  [[nodiscard]] Work work() const { return work_ + (formula_ ? formula_->work() : 0); }

  const Instance& instance_;
  const std::vector<Relation>& relations_;
  std::vector<Tuple> pinned_;
  std::vector<Tuple> ranked_;    // those that fit the fewest pinned rows first
  std::vector<Tuple> required_;  // in the formula, and kept for the next size
  std::optional<RowsFormula> formula_;
  Work work_ = 0;
};

}  // namespace covsat::internal
