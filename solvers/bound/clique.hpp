// A lower bound: tuples that exclude one another each need a row of their own.
#pragma once

#include "coverage/bit_suite.hpp"
#include "tuples/instance.hpp"

namespace covsat::solvers {

/// A set of mutually exclusive tuples at least as large as `start`. It is sought among the tuples that a complete
/// suite covers least often, since a set as large as the suite has none that is covered twice.
std::vector<Tuple> grow_clique(const Instance& instance, const std::vector<Family>& families, const Suite& suite,
                               const std::vector<Tuple>& start, Work& work, Work amount, const Stop& stop);

}  // namespace covsat::solvers
