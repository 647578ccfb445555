#include "solvers/local/working_suite.hpp"

#include <cassert>
#include <numeric>

namespace covsat::internal {

WorkingSuite::WorkingSuite(const Instance& instance, std::vector<Relation> relations)
    : coverage(instance.network(), std::move(relations)), instance_(instance), network_(instance.network()) {}

bool WorkingSuite::load(Suite valid_rows, const Stop& stop) {
  const Work before = instance_.oracle().work();
  saved_ = rows = with_helpers(instance_, std::move(valid_rows));
  work_ += instance_.oracle().work() - before + Work{size()} * (100 + network_.columns());
  changed_at_.assign(at(size(), network_.parameters()), -kTabuSteps - 1);
  changed_rows_.clear();
  is_changed_.assign(rows.size(), 0);
  if (!coverage.load(rows, stop)) rows.clear();
  return !rows.empty();
}

void WorkingSuite::freeze(const std::vector<int>& columns, std::int64_t until) {
  for (int row = 0; row < size(); ++row) {
    for (const int column : columns) changed_at_[at(row, network_.parameters(), column)] = until;
  }
}

void WorkingSuite::mark_changed(int row) {
  if (std::exchange(is_changed_[row], 1) == 0) changed_rows_.push_back(row);
}

void WorkingSuite::apply(const Move& move) {
  Row& cells = rows[move.row];
  for (const auto& [column, value] : move.cells) {
    if (is_in_tuples(column)) coverage.clear(move.row, network_.symbol(column, cells[column]));
    cells[column] = value;
  }
  for (const auto& [column, value] : move.cells) {
    if (!is_in_tuples(column)) continue;
    coverage.set(move.row, network_.symbol(column, value));
    changed_at_[at(move.row, network_.parameters(), column)] = step;
  }
  mark_changed(move.row);
}

bool WorkingSuite::drop_cheapest_row() {
  const int required = count_of(instance_.model().required_rows);
  const int last = size() - 1;
  if (last < std::max(1, required)) return false;
  int dropped = last;
  Score least = std::numeric_limits<Score>::max();
  for (int row = last; row >= required && least > 0; --row) {
    const std::span<const Score> losses = coverage.losses(row);
    const Score loss = std::accumulate(losses.begin(), losses.end(), Score{0});
    if (loss < least) dropped = row;
    least = std::min(least, loss);
    work_ += 4 + network_.parameters() / 2;
  }
  coverage.remove_row(dropped, rows[dropped], rows[last]);
  for (int column = 0; column < network_.parameters(); ++column)
    changed_at_[at(dropped, network_.parameters(), column)] = changed_at(last, column);
  std::swap(rows[dropped], rows[last]);
  rows.pop_back();
  mark_changed(dropped);
  return true;
}

void WorkingSuite::save() {
  assert(coverage.uncovered() == 0);
  saved_.resize(rows.size());
  for (const int row : changed_rows_) {
    assert(row >= size() || network_.is_satisfied_by(rows[row]));
    if (row < size()) saved_[row] = rows[row];
    is_changed_[row] = 0;
  }
  changed_rows_.clear();
}

}  // namespace covsat::internal
