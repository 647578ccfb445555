#include "solvers/bounds/certify.hpp"

#include "base/text/text.hpp"
#include "check/certificate/checker.hpp"
#include "model/clauses/sat_solver.hpp"

namespace covsat::internal {
namespace {

/// For proving a refutation again from the checker's formula: some minutes, and some hundred megabytes of proof.
constexpr int kMostConflictsOfProof = 3'000'000;

/// Counting a block takes the checker a step for each tuple, which its free parameters can be spared.
void set_free_parameters_aside(const Model& model, const RuleFormula& rules, BoundPart& part) {
  std::erase_if(part.block, [&](int parameter) {
    if (rules.is_constrained(parameter)) return false;
    part.for_each.push_back(parameter);
    part.tests /= model.parameters[parameter].size();
    return true;
  });
}

std::string lemmas_for(const RuleFormula& rules, const std::vector<Demands>& exclusions) {
  if (exclusions.empty()) return "";
  SatSolver solver(SatSolver::Use::many_small_queries);
  solver.record_proof();
  solver.reserve(rules.variables());
  for (const Clause& clause : rules.clauses()) solver.add(clause);
  for (const Demands& both : exclusions) {
    if (solver.solve(both, {}) != SatSolver::Result::unsatisfiable)
      throw FalseCertificate("one valid test holds two of its tuples");
  }
  std::string kept;  // the solver may forget a clause that an earlier exclusion needs
  const std::string proof = solver.take_proof();
  for (const std::string_view line : split(proof, "\n")) {
    if (!line.empty() && !line.starts_with('d')) kept.append(line).push_back('\n');
  }
  return kept;
}

std::optional<std::string> proof_of(const Cnf& formula, const Stop& stop) {
  SatSolver solver(SatSolver::Use::large_formula);
  solver.record_proof();
  for (const Clause& clause : formula.clauses) solver.add(clause);
  const SatSolver::Result result = solver.solve({}, stop, kMostConflictsOfProof);
  if (result == SatSolver::Result::satisfiable) throw FalseCertificate("one of its refutations has a solution");
  if (result == SatSolver::Result::unknown) return std::nullopt;
  return solver.take_proof();
}

/// A parameter that was free in a simplified model may be in a rule of the whole. Each of its values then gets a part.
void add_part(const Model& model, const RuleFormula& rules, BoundPart part, std::vector<BoundPart>& parts) {
  const auto ruled =
      std::ranges::find_if(part.for_each, [&](int parameter) { return rules.is_constrained(parameter); });
  if (ruled == part.for_each.end()) {
    set_free_parameters_aside(model, rules, parts.emplace_back(std::move(part)));
    return;
  }
  const int parameter = *ruled;
  part.for_each.erase(ruled);
  part.given.push_back({parameter, 0});
  for (int& value = part.given.back().value; value < model.parameters[parameter].size(); ++value)
    add_part(model, rules, part, parts);
}

/// A refutation that is not proved leaves its clique.
void add_proofs(const Model& model, const RuleFormula& rules, Certificate& certificate, const Stop& stop) {
  const Obligations open = obligations_of(model, rules, certificate, {});
  certificate.lemmas = lemmas_for(rules, open.exclusions);
  auto formula = open.refutations.begin();
  certificate.lower_bound = 0;
  for (BoundPart& part : certificate.parts) {
    if (part.kind == BoundPart::Kind::refutation) {
      if (std::optional<std::string> proof = proof_of(*formula++, stop)) {
        part.proof = std::move(*proof);
      } else {
        part.kind = BoundPart::Kind::clique;
        part.selection.clear();
        part.tests = count_of(part.clique);
      }
    }
    int tests = part.tests;
    for (const int parameter : part.for_each) tests *= model.parameters[parameter].size();
    certificate.lower_bound += tests;
  }
}

}  // namespace

Certificate certify(const Model& model, int strength, const Bound& bound, const Stop& stop) {
  const RuleFormula rules(model);
  Certificate certificate{fingerprint_of(model), strength, bound.tests};
  if (bound.evidence) {
    for (const BoundPart& part : *bound.evidence) add_part(model, rules, part, certificate.parts);
  }
  try {
    add_proofs(model, rules, certificate, stop);
    // Finding what was to be proved has checked all the rest.
    if (!certificate.lemmas.empty() ||
        std::ranges::count(certificate.parts, BoundPart::Kind::refutation, &BoundPart::kind) > 0)
      check_certificate(model, strength, certificate, {});
  } catch (const FalseCertificate& fault) {
    throw Error(Fault::internal, fmt::format("the lower bound of {} fails its check: {}", bound.tests, fault.what()));
  }
  return certificate;
}

}  // namespace covsat::internal
