// The constructions that need no search.
#pragma once

#include "solvers/strategy/recipe.hpp"

namespace covsat::internal {

Recipes orthogonal_arrays(const Shape& shape);
Recipes products(const Shape& shape);
Recipes lfsr_arrays(const Shape& shape);

}  // namespace covsat::internal
