// Checks a certificate against a model. It trusts the readers, the rules' translation to clauses, unit propagation and
// three theorems. It takes no word of a SAT solver's, and nothing from the search.
#pragma once

#include <functional>

#include "check/certificate/certificate.hpp"
#include "check/certificate/proofs.hpp"

namespace covsat::internal {

/// Throws `FalseCertificate` unless every complete suite of this strength has the certificate's number of tests.
/// `on_refutation` is shown each formula and its proof, before the proof is checked.
void check_certificate(const Model& model, int strength, const Certificate& certificate, const Stop& stop,
                       const std::function<void(const Cnf&, const std::string& proof)>& on_refutation = {});

/// What a certificate that has no proofs yet is still to prove.
struct Obligations {
  std::vector<Demands> exclusions;  // that no valid test meets, though propagation does not show it
  std::vector<Cnf> refutations;     // in the order of the parts
};
Obligations obligations_of(const Model& model, const RuleFormula& rules, const Certificate& draft, const Stop& stop);

}  // namespace covsat::internal
