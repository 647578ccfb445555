// The way back from a solver that was run by hand.
#pragma once

#include "jobs/generate/job.hpp"

namespace covsat::internal {

struct Decoded {
  Model model;
  Problem problem;
  JobResult result;
};

/// The verified suite in a solver's output for a formula that `encode` wrote.
Decoded decode_answer(const Path& formula, const Path& output, const Stop& stop);

}  // namespace covsat::internal
