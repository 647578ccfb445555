// Lower bounds from the theory of covering arrays, for sets of columns whose pairs are all allowed.
#pragma once

#include "model/tuples/instance.hpp"
#include "solvers/strategy/incumbent.hpp"

namespace covsat::internal {

Bound bound_from_theorems(const Instance& instance, const std::vector<Relation>& relations);

}  // namespace covsat::internal
