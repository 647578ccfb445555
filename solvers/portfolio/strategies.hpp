#pragma once

#include "solvers/strategy/strategy.hpp"

namespace covsat::internal {

/// Those that covsat ships, in the order of their first turns.
const std::vector<StrategyEntry>& all_strategies();

/// What they may ask of one another.
const Toolbox& full_toolbox();

}  // namespace covsat::internal
