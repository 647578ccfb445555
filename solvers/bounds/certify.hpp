// From a bound's evidence to a certificate.
#pragma once

#include "base/stop.hpp"
#include "solvers/strategy/incumbent.hpp"

namespace covsat::internal {

/// Finds the proofs, and checks the whole. Its bound is lower where a refutation was not proved before `stop` or
/// within a limit on the effort. `bound` must have evidence, unless it is 0.
Certificate certify(const Model& model, int strength, const Bound& bound, const Stop& stop);

}  // namespace covsat::internal
