// Chooses the array from which a greedy pass starts.
#pragma once

#include "solvers/strategy/recipe.hpp"

namespace covsat::internal {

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
