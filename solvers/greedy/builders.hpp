// Two ways to complete rows to a suite, a column at a time. Both keep the required rows first, keep as much of `start`,
// whose rows may have free cells, as the rules allow, and always finish: past the deadline they choose with less care.
#pragma once

#include "solvers/strategy/toolbox.hpp"

namespace covsat::internal {

/// Keeps for each row what the rules still allow, and stores nothing for a tuple. It is the better of the two under
/// tight rules, but its time grows as tuples times rows.
Built build_by_propagation(const BuildJob& job);

/// In-parameter-order generation with a bit for each tuple: one pass over the rows for each set of t-1 columns, on
/// several threads.
Built build_in_parameter_order(const BuildJob& job);

/// By the one that suits the job.
Built build(const BuildJob& job);
/// Whether that is the one that takes `for_search`.
bool searches_columns(const Instance& instance, const std::vector<Relation>& relations);
/// About the work of that, for a suite of so many rows.
Work estimate_build(const Instance& instance, const std::vector<Relation>& relations, double rows);

}  // namespace covsat::internal
