// Local search for a clique in a graph: force a vertex in, fill up greedily, and go back if that lost.
#pragma once

#include "base/bits.hpp"
#include "base/random.hpp"
#include "base/stop.hpp"
#include "model/model.hpp"
#include "solvers/strategy/work.hpp"

namespace covsat::internal {

/// From the clique `start`, for about `amount` or until it has `enough` vertices. Of the largest that it meets it
/// returns the last, so that one search after another drifts on.
std::vector<int> search_clique(const std::vector<Bits>& edges, const std::vector<int>& start, int enough, Work amount,
                               Random& random, Work& work, const Stop& stop);

}  // namespace covsat::internal
