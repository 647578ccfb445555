// Faults of a model that show only when its rules are taken together. No call refuses a model: one that is too big
// or has no valid test is left for the job to refuse.
#pragma once

#include "model/model.hpp"

namespace covsat::internal {

/// "the rules on lines 3 and 4", or "these rules" if they are not in the model's own file.
std::string name_rules(const Model& model, const std::vector<int>& origins);

/// Warns of values that no test can hold, and names the rules. Feature models are left alone: core features are usual.
void warn_of_dead_values(Model& model);

/// Leaves out the tests stored in the model's file that break a rule, with a warning.
void drop_stale_tests(Model& model);

}  // namespace covsat::internal
