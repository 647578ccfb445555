// Counts what valid rows cover, in one pass over the rows for each set of t-1 parameters. The values of a row on that
// set pick a line of a table, and the line has a bit for each value of every larger parameter. So one operation marks
// the row's tuples with all of those parameters. What stays unmarked is forbidden if it can be refuted, else missing.
#pragma once

#include "base/workers.hpp"
#include "check/suite/verifier.hpp"

namespace covsat::internal {

/// Fills in the verdict's counts. `counted` are the rows that cover tuples, which must be valid.
void count_coverage(const Instance& instance, const Suite& suite, const std::vector<int>& counted,
                    const VerifyOptions& options, Workers& workers, Verdict& verdict);

}  // namespace covsat::internal
