// The paper's Linear algorithm: find a model, demand a cheaper one, and repeat until there is none.
#pragma once

#include "maxsat.hpp"

namespace covsat::solvers {

MaxSatResult solve_linear(const ClauseSource& source, const MaxSatRun& run);

}  // namespace covsat::solvers
