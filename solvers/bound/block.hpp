// The paper's lower bound: the tuples of one set of parameters each need a row of their own.
#pragma once

#include "portfolio/strategy.hpp"

namespace covsat::solvers {

/// With what the required rows add.
Bound bound_from_block(const Instance& instance, const std::vector<Tuple>& block);

/// Raises the incumbent's bound, with a limited search on large models. Returns the block's tuples if they are few.
Clique raise_to_largest_block(const Instance& instance, Incumbent& incumbent, const Stop& stop);

}  // namespace covsat::solvers
