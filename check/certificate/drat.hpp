// Checks DRAT proofs in text form, whose every lemma follows by unit propagation.
#pragma once

#include <string_view>

#include "base/stop.hpp"
#include "check/suite/unit_propagation.hpp"

namespace covsat::internal {

struct Cnf {
  int variables = 0;
  std::vector<std::vector<int>> clauses = {};

  [[nodiscard]] std::string as_dimacs() const;
};

/// The formula with the proof's lemmas added. Throws `FalseCertificate` at one that does not follow.
UnitPropagation follow_proof(const Cnf& formula, std::string_view proof, const Stop& stop);

}  // namespace covsat::internal
