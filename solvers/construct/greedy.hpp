// The first suite, built a column at a time: each row takes the value that covers most, and what is still
// uncovered goes into the first row with room for it.
#pragma once

#include "coverage/bit_suite.hpp"
#include "tuples/instance.hpp"

namespace covsat::solvers {

/// Completes the required rows and as much of `start`, whose rows may have free cells, as the constraints allow.
/// As the deadline nears it chooses values with less care, but it always finishes.
Suite build_greedily(const Instance& instance, const std::vector<Family>& families, const Suite& start,
                     std::uint64_t seed, const Stop& stop);

/// Whether one more `build_greedily` is cheap enough to try on the chance of a smaller suite.
bool is_greedy_pass_cheap(const Instance& instance, const std::vector<Family>& families);

}  // namespace covsat::solvers
