// The rows that a local search changes, with their coverage and the age of each cell.
#pragma once

#include "solvers/local/weighted_coverage.hpp"
#include "solvers/strategy/coverage/rows.hpp"

namespace covsat::internal {

/// For so many steps a changed cell stays as it is. Weights do most of the escaping, so it is short.
inline constexpr int kTabuSteps = 3;

/// New values for cells of one row, which leave it valid.
struct Move {
  int row = -1;
  std::vector<std::pair<int, int>> cells;  // column and value
  Score gain = 0;                          // the weight that it covers, less what it uncovers
  std::int64_t changed_at = 0;             // the step at which the newest of its cells last changed
  bool is_wide = false;                    // it changes more than one cell that is in tuples

  [[nodiscard]] bool exists() const { return row >= 0; }
  [[nodiscard]] bool loses_to(Score other_gain, std::int64_t other_changed_at) const {
    return !exists() || other_gain > gain || (other_gain == gain && other_changed_at < changed_at);
  }
};

class WorkingSuite {
 public:
  WorkingSuite(const Instance& instance, std::vector<Relation> relations);

  /// Takes valid rows as if they covered everything. False, and no rows are left, if stopped first.
  bool load(Suite valid_rows, const Stop& stop);
  /// Makes the cells of these columns tabu until that step.
  void freeze(const std::vector<int>& columns, std::int64_t until);
  void apply(const Move& move);
  /// Drops the row that covers the least weight alone. False if only required rows, or one, are left.
  bool drop_cheapest_row();

  /// Notes the rows as they are, at the cost of those changed since the last time.
  void save();
  [[nodiscard]] Suite saved() const { return without_helpers(network_, saved_); }

  [[nodiscard]] int size() const { return count_of(rows); }
  [[nodiscard]] std::int64_t changed_at(int row, int column) const {
    return changed_at_[at(row, network_.parameters(), column)];
  }
  [[nodiscard]] bool is_in_tuples(int column) const {
    return column < network_.parameters() && coverage.bits().has_column(column);
  }
  [[nodiscard]] Work work() const { return work_ + coverage.bits().work(); }

  Suite rows;  // with the network's helper columns
  WeightedCoverage coverage;
  std::int64_t step = 0;

 private:
  void mark_changed(int row);

  const Instance& instance_;
  const Network& network_;
  std::vector<std::int64_t> changed_at_;
  Suite saved_;
  std::vector<int> changed_rows_;  // since the last save
  std::vector<char> is_changed_;
  Work work_ = 0;
};

}  // namespace covsat::internal
