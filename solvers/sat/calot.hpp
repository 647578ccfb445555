// CALOT: one incremental SAT solver, asked for a suite of one row fewer each time.
#pragma once

#include "generator/encoding/formula.hpp"
#include "solvers/maxsat/maxsat.hpp"
#include "solvers/strategy/incumbent.hpp"

namespace covsat::internal {

/// `formula` is `sat` in CCX for the largest size to try. Suites and the bound go to the incumbent.
void solve_calot(const Formula& formula, bool is_whole, const MaxSatRun& run, Incumbent& incumbent);

}  // namespace covsat::internal
