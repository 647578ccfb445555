// Rows in the making, for builders of large suites. Each is a whole valid row, of which only some cells are fixed; the
// others give way when a later cell needs it. That costs far less than keeping what is still possible for every row.
#pragma once

#include "model/tuples/instance.hpp"
#include "solvers/strategy/work.hpp"

namespace covsat::internal {

class PartialRows {
 public:
  PartialRows(const Instance& instance, Random& random);

  [[nodiscard]] int size() const { return count_of(rows_); }
  /// kFree unless it is fixed.
  [[nodiscard]] int cell(int row, int column) const {
    return test_bit(&fixed_[at(row, words_)], column) ? rows_[row][column] : kFree;
  }

  /// Adds a row with these symbols fixed. False if they are forbidden.
  bool add(Symbols symbols);
  /// Adds a row with as many of the cells as the rules allow, unless they forbid those of the `main_columns`.
  void add_what_fits(const Row& cells, std::span<const int> main_columns);
  /// Fixes the symbols, if it finds a valid row that also keeps the fixed cells. A failure proves nothing.
  bool fix(int row, Symbols symbols);

  void release(int row, int column) { clear_bit(&fixed_[at(row, words_)], column); }

  /// Gives up the rows, without those that `is_kept` rejects and without helper columns.
  Suite take(const std::vector<char>& is_kept);
  [[nodiscard]] Work work() const { return work_ + 16 * repairer_.work(); }

 private:
  bool repair(int row, Symbols symbols);

  const Network& network_;
  Oracle& oracle_;
  Random& random_;
  Repairer repairer_;
  int words_;
  Suite rows_;
  Bits fixed_;
  std::vector<int> constrained_;  // parameters
  std::vector<int> unconstrained_;
  Domains domains_;
  Tuple wanted_;
  Work work_ = 0;
};

}  // namespace covsat::internal
