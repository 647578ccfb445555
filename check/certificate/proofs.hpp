// DRAT proofs in text form, whose every lemma follows by unit propagation, and the formula that a refutation is about.
#pragma once

#include <string_view>

#include "base/stop.hpp"
#include "check/suite/rule_formula.hpp"
#include "check/suite/unit_propagation.hpp"

namespace covsat::internal {

struct Cnf {
  int variables = 0;
  std::vector<std::vector<int>> clauses = {};

  [[nodiscard]] std::string as_dimacs() const;
};

/// The formula with the proof's lemmas added. Throws `FalseCertificate` at one that does not follow.
UnitPropagation follow_proof(const Cnf& formula, std::string_view proof, const Stop& stop);

/// Literals of the rules' formula that a test makes true.
using Demands = std::vector<int>;

/// Says that `rows` valid tests meet `scope`, that the first ones meet the `pins` in order, and that each of
/// `selection` is met by some test. There must be no more pins than rows.
/// Stored proofs name its variables, so their numbers must not change within a version of the certificate format; nor
/// must those of `RuleFormula`.
Cnf refutation_formula(const RuleFormula& rules, int rows, const Demands& scope, const std::vector<Demands>& pins,
                       const std::vector<Demands>& selection);

}  // namespace covsat::internal
