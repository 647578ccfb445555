// The suite that a search starts from.
#pragma once

#include "incumbent.hpp"
#include "tuples/instance.hpp"

namespace covsat::solvers {

/// Offers the smallest of a greedy suite and the constructions that apply.
void build_first_suite(const Instance& instance, const std::vector<Family>& families, std::uint64_t seed,
                       Incumbent& incumbent, const Stop& stop);

/// Where a few columns are much larger than the rest: covers those, shrinks that by a short search, and adds the rest
/// greedily. `core` gets the suite for the large columns. False, and nothing is done, for any other model.
bool build_around_large_columns(const Instance& instance, const std::vector<Family>& families, std::uint64_t seed,
                                Incumbent& whole, Incumbent& core, const Stop& stop);

}  // namespace covsat::solvers
