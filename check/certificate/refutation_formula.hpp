// The formula that a refutation's proof is about. Stored proofs name its variables, so their numbers must not change
// within a version of the certificate format; nor must those of `RuleFormula`.
#pragma once

#include "check/certificate/drat.hpp"
#include "check/suite/rule_formula.hpp"

namespace covsat::internal {

/// Literals of the rules' formula that a test makes true.
using Demands = std::vector<int>;

/// Says that `rows` valid tests meet `scope`, that the first ones meet the `pins` in order, and that each of
/// `selection` is met by some test. There must be no more pins than rows.
Cnf refutation_formula(const RuleFormula& rules, int rows, const Demands& scope, const std::vector<Demands>& pins,
                       const std::vector<Demands>& selection);

}  // namespace covsat::internal
