// From a bound's evidence to a certificate.
#pragma once

#include "incumbent.hpp"
#include "support/stop.hpp"

namespace covsat::solvers {

/// Finds the proofs, and checks the whole. Its bound is lower where a refutation was not proved before `stop` or
/// within a limit on the effort. `bound` must have evidence, unless it is 0.
Certificate certify(const Model& model, int strength, const Bound& bound, const Stop& stop);

}  // namespace covsat::solvers
