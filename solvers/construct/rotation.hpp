// Pairwise suites made of one row and its images: the columns shift round, and so do all values but a few that stay
// fixed. Only that row, the starter, is searched for. This can beat both plain search and
// the fields' arrays, on about v + 3 to 3v columns of v values.
#pragma once

#include "coverage/bit_suite.hpp"
#include "namespace.hpp"
#include "support/stop.hpp"

namespace covsat::solvers {

/// Rows that cover all pairs of the family but those of two fixed values, if there are no constraints. Empty unless
/// the suite is likely to have fewer rows than `to_beat` once those pairs are added.
Suite rotational_rows(const Network& network, const Family& family, int to_beat, std::uint64_t seed, const Stop& stop);

}  // namespace covsat::solvers
