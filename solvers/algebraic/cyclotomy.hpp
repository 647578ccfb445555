// Cyclotomic arrays (Colbourn, 2010). Rows and columns are elements of GF(q), and a cell is the logarithm of their
// difference, modulo the number of values. For two values these are Paley's Hadamard matrices. They are covering for
// every large q, and for a few small ones, which are found by trying. Others miss so little that a few rows mend it.
#pragma once

#include "base/stop.hpp"
#include "solvers/strategy/recipe.hpp"
#include "solvers/strategy/work.hpp"

namespace covsat::internal {

struct Cyclotomy {
  int order;        // a prime power that is 1 modulo the values
  int diagonal;     // the cell where the difference is 0
  bool is_shifted;  // each row comes with every shift of its values, and there is one more column

  [[nodiscard]] int rows(int values) const { return (order + 1) * (is_shifted ? values : 1); }
  [[nodiscard]] int most_columns() const { return order + (is_shifted ? 1 : 0); }
  [[nodiscard]] Array array(int values, int columns) const;
};

struct ChosenColumns {
  Array array;  // empty if they miss too many tuples
  std::int64_t missing = 0;
  Work work = 0;
};

/// Picks columns from an array that has more than are needed, one at a time, each missing as few tuples as it can.
/// Gives up as soon as more than `most_missing` tuples are, which for most arrays is after a few columns, or
/// if it takes too long.
ChosenColumns choose_columns(const Array& array, const Shape& shape, double most_missing, const Stop& stop);

}  // namespace covsat::internal
