#pragma once

#include "model/tuples/instance.hpp"

namespace covsat::internal {

/// The fewest parameters whose cells must change for the row to be valid. Its free cells may take any value.
std::vector<int> fewest_changes(const Instance& instance, const Row& row, const Stop& stop);

}  // namespace covsat::internal
