// The paper's lower bound: the tuples of one set of parameters each need a row of their own.
#pragma once

#include "model/tuples/bound.hpp"
#include "solvers/strategy/strategy.hpp"

namespace covsat::internal {

/// A larger block is not listed, since no strategy could pin it.
inline constexpr std::int64_t kLargestListedClique = 20'000;

/// With what the required rows add.
Bound bound_from_block(const Instance& instance, const std::vector<Tuple>& block);

/// The largest, as far as a short search shows.
Block find_large_block(const Instance& instance, const Stop& stop);

/// Raises the incumbent's bound. Returns the block's tuples if they are few.
Clique raise_to_block(const Instance& instance, const Block& block, Incumbent& incumbent, const Stop& stop);

}  // namespace covsat::internal
