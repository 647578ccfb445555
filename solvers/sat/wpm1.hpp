// Stratified WPM1: assume the soft clauses, and let one clause of each refuted set be broken. Heavier clauses
// come first, and each satisfiable stratum gives an upper bound. With equal weights it is Fu and Malik's algorithm.
#pragma once

#include "solvers/maxsat/maxsat.hpp"

namespace covsat::internal {

MaxSatResult solve_wpm1(const ClauseSource& source, const MaxSatRun& run);

}  // namespace covsat::internal
