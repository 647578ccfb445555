// The way back from a solver that was run by hand.
#pragma once

#include "jobs/generate/job.hpp"

namespace covsat::internal {

/// The formula's model, and the verified suite in a solver's output for a formula that `encode` wrote.
/// `on_model` sees the model before the answer is read.
std::pair<Model, JobResult> decode_answer(const Path& formula, const Path& output,
                                          const std::function<void(const Model&)>& on_model);

}  // namespace covsat::internal
