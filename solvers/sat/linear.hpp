// The paper's Linear algorithm: find a model, demand a cheaper one, and repeat until there is none.
#pragma once

#include "solvers/maxsat/maxsat.hpp"

namespace covsat::internal {

MaxSatResult solve_linear(const ClauseSource& source, const MaxSatRun& run);

}  // namespace covsat::internal
