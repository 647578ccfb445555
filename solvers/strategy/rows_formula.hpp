// So many valid rows as one formula, to which tuples are added as solutions miss them.
#pragma once

#include "model/tuples/instance.hpp"
#include "solvers/strategy/work.hpp"

namespace covsat::internal {

class RowsFormula {
 public:
  /// For a refutation the rows without a pin are kept sorted, which would only hinder the search for a solution.
  enum class Aim { refutation, solution };

  /// The first rows hold the pins.
  RowsFormula(const Instance& instance, int rows, std::vector<Tuple> pins, Aim aim);
  static std::int64_t clauses_per_row(const Instance& instance);

  /// Some row must hold it.
  void require(Symbols tuple);
  /// The next solution stays as near as it can to this.
  void start_near(int row, const Row& values);
  /// Gives up after about this much work.
  SatSolver::Result solve(Work amount, const Stop& stop);
  [[nodiscard]] Suite solution();

  [[nodiscard]] int rows() const { return rows_; }
  [[nodiscard]] Work work() const { return work_; }

 private:
  [[nodiscard]] Lit holds(int row, Symbol symbol) const {
    return shifted(cnf_.literal(symbol), row * cnf_.variables());
  }
  void order_free_rows(const std::vector<Lit>& covers);

  const Instance& instance_;
  const RowCnf& cnf_;
  int rows_;
  std::vector<Tuple> pins_;
  Aim aim_;
  RowIndex fits_;  // the symbols that each pin leaves possible
  SatSolver solver_;
  int variables_;
  std::vector<Lit> tied_;  // for each free row but the last: it and the next cover the same required tuples so far
  std::vector<Lit> preferred_;
  Work work_ = 0;
};

}  // namespace covsat::internal
