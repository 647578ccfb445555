#pragma once

#include "solvers/strategy/recipe.hpp"

namespace covsat::internal {

/// A construction that needs no search: its recipes for a shape.
using Construction = Recipes (*)(const Shape&);

Recipes orthogonal_arrays(const Shape& shape);
Recipes products(const Shape& shape);
Recipes lfsr_arrays(const Shape& shape);
/// One recipe without rows, which leaves all to the greedy pass.
Recipes no_construction(const Shape& shape);

struct StartPlan {
  Construction construction;
  Recipe recipe;
  double expected_rows;            // once a greedy pass has added the other columns
  bool starts_with_block = false;  // that pass takes the columns of the largest block first
};

/// The recipes of all constructions that may beat a greedy suite, the most promising first.
std::vector<StartPlan> plan_constructions(const Shape& shape);

}  // namespace covsat::internal
