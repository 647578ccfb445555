// What constructions work with, and the choice of the array from which a greedy pass starts. They know nothing of a
// model but the sizes of its largest columns.
#pragma once

#include <functional>
#include <string>

#include "model/model.hpp"

namespace covsat::internal {

struct Shape {
  int strength = 0;
  std::vector<int> sizes;  // falling

  [[nodiscard]] int columns() const { return count_of(sizes); }
  [[nodiscard]] int values() const { return sizes[0]; }
  /// Only then does an array with equal columns have a chance against a greedy suite.
  [[nodiscard]] bool is_even() const;
  /// About the rows that a greedy suite needs for the columns from this one on.
  [[nodiscard]] double greedy_rows_from(int column) const;
  /// Without the columns that a greedy suite takes in its stride, once it has so many rows.
  [[nodiscard]] Shape hard_columns(double rows) const;
};

/// Rows on the first columns of a shape. A cell is the number of a value, or kFree; a number past the column's size is
/// a spare value, and as good as free.
using Array = Suite;

/// A construction that needs no search, with its parameters chosen.
struct Recipe {
  std::string name;
  double rows = 0;
  int columns = 0;  // on so many, its array covers every tuple
  std::function<Array()> build;
  /// The values of the array, if all columns have the same and some are spare: each then saves two rows by `fuse`.
  int values_to_fuse = 0;
};
using Recipes = std::vector<Recipe>;

/// Takes the values from `to` up out of a complete array, and two rows with each (Colbourn, 2008). The strength must be
/// at least 2.
Array fuse(Array array, int from, int to);

/// A construction that needs no search: its recipes for a shape.
using Construction = Recipes (*)(const Shape&);

/// One recipe without rows, which leaves all to the greedy pass.
Recipes no_construction(const Shape& shape);

struct StartPlan {
  Construction construction;
  Recipe recipe;
  double expected_rows;            // once a greedy pass has added the other columns
  bool starts_with_block = false;  // that pass takes the columns of the largest block first
};

/// Those recipes of the constructions that may beat a greedy suite, and that of `no_construction`. The most promising
/// come first.
std::vector<StartPlan> plan_starts(const Shape& shape, std::vector<Construction> constructions);

}  // namespace covsat::internal
