// Picks columns from an array that has more than are needed, one at a time, each missing as few tuples as it can.
#pragma once

#include "base/stop.hpp"
#include "solvers/strategy/recipe.hpp"
#include "solvers/strategy/work.hpp"

namespace covsat::internal {

/// Counting what an array misses cannot be split over turns, so it is given up after half a second.
inline constexpr Work kMostWorkOnColumnChoice = 500'000'000;
/// Each column is the best of so many spare ones. Choosing pays most for two values, where fields are small.
inline constexpr std::size_t kColumnsCompared = 48;

struct ChosenColumns {
  Array array;  // empty if they miss too many tuples
  std::int64_t missing = 0;
  Work work = 0;
};

/// Gives up as soon as more than `most_missing` tuples are, which for most arrays is after a few columns, or
/// if it takes too long.
ChosenColumns choose_columns(const Array& array, const Shape& shape, double most_missing, const Stop& stop);

}  // namespace covsat::internal
