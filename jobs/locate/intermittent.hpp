// A fault that shows only in some runs is cleared by its first pass, and so is one beside a pass that was noted by
// mistake. Its failures then fall to ever more and ever longer causes, which no number of tests would settle.
#pragma once

#include "jobs/locate/suspects.hpp"

namespace covsat::internal {

/// A few values that the failures of many causes share, and whose passing tests are rare or often flaky.
std::optional<Tuple> find_intermittent(const Evidence& evidence, const Diagnosis& diagnosis);

}  // namespace covsat::internal
