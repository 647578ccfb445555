// Picks columns from an array that has more than are needed, one at a time, each missing as few tuples as it can.
#pragma once

#include "base/stop.hpp"
#include "solvers/strategy/recipe.hpp"
#include "solvers/strategy/work.hpp"

namespace covsat::internal {

struct ChosenColumns {
  Array array;  // empty if they miss too many tuples
  std::int64_t missing = 0;
  Work work = 0;
};

/// Gives up as soon as more than `most_missing` tuples are, which for most arrays is after a few columns, or
/// if it takes too long.
ChosenColumns choose_columns(const Array& array, const Shape& shape, double most_missing, const Stop& stop);

}  // namespace covsat::internal
