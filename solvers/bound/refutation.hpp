// Raises the lower bound by showing that no suite has that many rows. A clique is pinned to rows of its own, and
// other tuples join the formula only when a solution leaves them out, so a few dozen often settle thousands.
#pragma once

#include "portfolio/strategy.hpp"

namespace covsat::solvers {

class Refutation {
 public:
  Refutation(const Instance& instance, const std::vector<Family>& families, const std::vector<Tuple>& clique);

  /// Goes on for about this much work. A solution that covers everything is a suite, and an optimal one.
  Findings run(const Snapshot& best, Work amount, const Stop& stop);

 private:
  /// Whether a formula of this many rows is small enough to be worth trying.
  [[nodiscard]] bool can_try(int rows) const;
  void rank_tuples(const Stop& stop);
  void start(int rows);
  void require(const Tuple& tuple);
  void order_free_rows(const std::vector<Lit>& covers);
  /// Requires some of the tuples that the solution leaves out. False if it leaves out none.
  bool refine(const Suite& solution, const Stop& stop);
  [[nodiscard]] Lit holds(int row, Symbol symbol) const {
    return shifted(cnf_.literal(symbol), row * cnf_.variables());
  }

  const Instance& instance_;
  const std::vector<Family>& families_;
  const RowCnf& cnf_;
  std::vector<Tuple> pinned_;
  std::vector<Tuple> ranked_;    // those that fit the fewest pinned rows first
  std::vector<Tuple> required_;  // in the formula, and kept for the next size
  std::unique_ptr<SatSolver> solver_;
  int rows_ = 0;
  int variables_ = 0;
  std::vector<Lit> tied_;  // for each free row but the last: it and the next cover the same required tuples so far
  Work work_ = 0;
};

}  // namespace covsat::solvers
