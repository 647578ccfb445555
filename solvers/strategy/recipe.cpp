#include "solvers/strategy/recipe.hpp"

#include <algorithm>
#include <cassert>

#include "base/rough_math.hpp"
#include "model/tuples/relations.hpp"

namespace covsat::internal {
namespace {

/// Columns are even if the first past the t largest has this share of the largest's values. Below it, too many cells of
/// an array with equal columns are spare.
constexpr double kEvenSizes = 0.7;
/// A greedy suite has about base + slope * ln(sets of columns that hold one column) rows for each tuple of a set, as
/// fitted to our own on uniform models.
constexpr double kGreedyRowsBase = 0.45;
constexpr double kGreedyRowsPerLogSets = 0.65;
/// A column that needs less than this share of the rows fits in greedily, so an array can do without it.
constexpr double kRowsOfEasyColumn = 0.5;
/// The size of a greedy suite is only estimated, so an array of up to this many times that size is still planned.
constexpr double kMostRowsOverGreedy = 1.5;

/// For each column, the rows it needs beside the first m before it, taking their sizes for equal, at the worst m.
std::vector<double> greedy_rows_by_column(const Shape& shape) {
  const int others = shape.strength - 1;
  std::vector<double> rows(shape.columns());
  std::vector<double> products(shape.strength);  // summed over all sets of so many earlier columns
  products[0] = 1;
  double most_per_value = 0;
  for (int column = 0; column < shape.columns(); ++column) {
    if (column >= others) {
      const double sets = count_blocks(column, others);
      const double excess = std::max(1.0, kGreedyRowsBase + kGreedyRowsPerLogSets * rough_log(sets));
      most_per_value = std::max(most_per_value, products[others] / sets * excess);
      rows[column] = most_per_value * shape.sizes[column];
    }
    for (int length = others; length > 0; --length) products[length] += products[length - 1] * shape.sizes[column];
  }
  return rows;
}

}  // namespace

bool Shape::is_even() const {
  return strength >= 2 && columns() > strength && sizes[strength] > 1 && sizes[strength] >= kEvenSizes * values();
}

double Shape::greedy_rows_from(int column) const {
  const std::vector<double> rows = greedy_rows_by_column(*this);
  return column >= columns() ? 0 : *std::max_element(rows.begin() + column, rows.end());
}

Shape Shape::hard_columns(double rows) const {
  const std::vector<double> needed = greedy_rows_by_column(*this);
  Shape hard = *this;
  while (hard.columns() > strength + 1 && hard.sizes.back() < values() &&
         needed[hard.columns() - 1] < kRowsOfEasyColumn * rows)
    hard.sizes.pop_back();
  return hard;
}

Array fuse(Array array, int from, int to) {
  assert(count_of(array) >= 2 * (from - to));
  for (int dropped = from - 1; dropped >= to; --dropped) {
    // With the values renamed so that one row holds only the dropped one, that row covers nothing. Where the dropped
    // value is then replaced by a second row's, other rows cover all that the second did.
    const Row first = std::move(array.back());
    array.pop_back();
    const auto renamed = [&](int cell, std::size_t column) {
      return cell == first[column] ? dropped : cell == dropped ? first[column] : cell;
    };
    Row second = std::move(array.back());
    array.pop_back();
    for (std::size_t column = 0; column < second.size(); ++column)
      second[column] = renamed(second[column], column) % dropped;
    for (Row& row : array) {
      for (std::size_t column = 0; column < row.size(); ++column)
        row[column] = row[column] == first[column] ? second[column] : renamed(row[column], column);
    }
  }
  return array;
}

Recipes no_construction(const Shape& /*shape*/) {
  return {{"greedy", 0, 0, [] { return Array{}; }}};
}

std::vector<StartPlan> plan_starts(const Shape& shape, std::vector<Construction> constructions) {
  if (shape.strength < 2) return {{no_construction, no_construction(shape)[0], 0}};
  const double greedy_rows = shape.greedy_rows_from(0);
  std::vector<StartPlan> plans;
  constructions.push_back(no_construction);
  for (const Construction construction : constructions) {
    for (Recipe& recipe : construction(shape)) {
      if (recipe.rows > kMostRowsOverGreedy * greedy_rows) continue;
      const double expected = std::max(recipe.rows, shape.greedy_rows_from(recipe.columns));
      plans.push_back({construction, std::move(recipe), expected});
    }
  }
  // Of equal plans, the one that leaves fewer columns to the greedy pass is quicker and surer.
  std::ranges::stable_sort(plans, {},
                           [](const StartPlan& plan) { return std::pair(plan.expected_rows, -plan.recipe.columns); });
  return plans;
}

}  // namespace covsat::internal
