#pragma once

#include "model/tuples/instance.hpp"

namespace covsat::internal {

/// Smaller relations that have the same complete suites: without columns that have one live value, or whose
/// value follows one to one from another column's. It goes by what the oracle has learnt so far, so a later call may
/// fold more.
std::vector<Relation> fold_relations(const Instance& instance);

}  // namespace covsat::internal
