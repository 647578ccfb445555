// Lower bounds from the theory of covering arrays, for sets of columns whose pairs are all allowed.
#pragma once

#include "incumbent.hpp"
#include "tuples/instance.hpp"

namespace covsat::solvers {

Bound bound_from_theorems(const Instance& instance, const std::vector<Family>& families);

}  // namespace covsat::solvers
