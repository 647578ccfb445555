// Covers as many tuples as it can with a fixed number of rows, by simulated annealing.
#pragma once

#include "model/tuples/instance.hpp"
#include "solvers/strategy/coverage/bit_suite.hpp"

namespace covsat::internal {

/// A suite of the same size that covers no less. It ends early once it has gained `enough` tuples.
/// The required rows must come first. Rows with a negative value stay as they are.
Suite anneal(const Instance& instance, const Suite& start, Work work, std::int64_t enough, std::uint64_t seed,
             const Stop& stop);

}  // namespace covsat::internal
