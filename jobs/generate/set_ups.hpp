// `--costly`: first the fewest combinations of the costly parameters that leave every tuple possible, and then the
// fewest tests within those set-ups.
#pragma once

#include "jobs/generate/job.hpp"

namespace covsat::internal {

/// The suite is verified against the whole model, and the lower bound holds for any suite of it.
JobResult run_with_few_set_ups(const Model& model, const JobOptions& options, const JobControl& control);

}  // namespace covsat::internal
