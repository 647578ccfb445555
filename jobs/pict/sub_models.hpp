// The combinations that each sub-model may take, and a model that holds it to them.
#pragma once

#include "jobs/generate/job.hpp"

namespace covsat::internal {

/// For each group of a model, its combinations: rows in which all other cells are free.
using GroupSuites = std::vector<Suite>;

/// The tuples that a suite must hold, whichever combinations are chosen: those of each group, and those of the model's
/// strength. A group below that strength is there to save combinations, so its members are in no tuple but its own.
std::vector<Relation> relations_beside_groups(const Model& model);

/// As few combinations as can be found that cover each group, and leave every tuple and required row of `needed`
/// possible.
GroupSuites choose_group_suites(const Instance& needed, const JobOptions& options, const Stop& stop);

/// Appends an auxiliary parameter for each suite that has rows, with a value for each. Rules tie it to those members of
/// its group that are `tied`.
Model with_compounds(Model model, const GroupSuites& suites, const std::vector<bool>& tied);

/// Without each row that an earlier or a fuller one contains. A negative row does not stand for a positive one.
std::vector<RequiredRow> without_contained_rows(const Model& model, std::vector<RequiredRow> rows);

}  // namespace covsat::internal
