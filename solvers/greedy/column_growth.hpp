// What the two halves of in-parameter-order generation share. Horizontal growth gives each row the value of the new
// column that covers most. Vertical growth puts what is still uncovered into free cells, or into new rows.
#pragma once

#include "base/workers.hpp"
#include "solvers/greedy/open_tuples.hpp"
#include "solvers/greedy/partial_rows.hpp"

namespace covsat::internal {

/// So many visits of a row to a table are worth waking a thread for.
inline constexpr std::int64_t kVisitsPerThread = 2000;

struct ColumnGrowth {
  const Instance& instance;
  const RelationBits& bits;
  PartialRows& rows;
  std::vector<char>& is_used;  // by row: it is first to cover some tuple. Rows past the end all are.
  Random& random;
  Workers& workers;
  const Stop& stop;
  std::vector<std::vector<int>> forbidden = {};  // sets of three or more rising bits that no valid row holds
  Work work = 0;

  void mark_used(int row) {
    if (row < count_of(is_used)) is_used[row] = 1;
  }
  [[nodiscard]] int bit_at(int row, int place) const {
    const int value = rows.cell(row, bits.columns[place]);
    return value == kFree ? kFree : bits.bit_of_symbol[instance.network().symbol(bits.columns[place], value)];
  }
};

void grow_horizontally(ColumnGrowth& growth, OpenTuples& open, int place);
/// Changes the column's cells so that fewer than `open` tuples are left. False, and nothing is done, if `allowance` is
/// too small. No earlier relation may need those cells.
bool search_column(ColumnGrowth& growth, int place, std::int64_t open, Work allowance);
void grow_vertically(ColumnGrowth& growth, OpenTuples& open, int place);

}  // namespace covsat::internal
