// The paper's algorithms that run until they have a proof.
#pragma once

#include "generator/encoding/formula.hpp"
#include "solvers/maxsat/maxsat.hpp"
#include "solvers/strategy/incumbent.hpp"

namespace covsat::internal {

/// CALOT: one incremental SAT solver, asked for a suite of one row fewer each time.
/// `formula` is `sat` in CCX for the largest size to try. Suites and the bound go to the incumbent.
void solve_calot(const Formula& formula, bool is_whole, const MaxSatRun& run, Incumbent& incumbent);

/// Linear: find a model, demand a cheaper one, and repeat until there is none.
MaxSatResult solve_linear(const ClauseSource& source, const MaxSatRun& run);

/// Stratified WPM1: assume the soft clauses, and let one clause of each refuted set be broken. Heavier clauses
/// come first, and each satisfiable stratum gives an upper bound. With equal weights it is Fu and Malik's algorithm.
MaxSatResult solve_wpm1(const ClauseSource& source, const MaxSatRun& run);

}  // namespace covsat::internal
