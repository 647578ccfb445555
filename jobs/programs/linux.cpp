#include "jobs/generate/attempt.hpp"
#include "solvers/external/external_solver.hpp"

namespace covsat::internal {

ProgramLookup look_up_program(const std::string& name, const JobOptions& options) {
  const Catalog catalog(options.catalog);
  ProgramLookup found;
  for (const CatalogEntry& entry : catalog.entries()) found.known_names.push_back(entry.name);
  if (const CatalogEntry* entry = catalog.find(name)) {
    const std::optional<ExternalSolver> build = find_build(*entry, options.solver_path);
    found.solver = build.value_or(ExternalSolver{*entry});
    found.solver->memory_limit = options.memory_limit;
    if (!build) found.missing = describe_missing(*entry, options.solver_path);
  }
  return found;
}

MaxSatSolver as_maxsat_solver(const ExternalSolver& solver) { return solver; }

Attempt attempt_peer(const AttemptContext& context, const SolverChoice& choice) {
  const std::optional<ExternalSolver>& peer = choice.external();
  if (!peer) throw Error(Fault::internal, "a peer has no program");
  PeerResult result =
      run_peer(*peer, context.instance, context.maxsat_run(),
               [&](int tests, std::optional<double> seconds) { context.report({.tests = tests, .seconds = seconds}); });
  Attempt attempt{
      .outcome = result.outcome, .detail = std::move(result.detail), .external = std::move(result.external)};
  if (!result.suite.empty()) {
    attempt.suite = std::move(result.suite);
  } else if (result.outcome == Outcome::feasible) {
    attempt.detail = "it prints sizes but no suite, so they are not verified";
  }
  return attempt;
}

}  // namespace covsat::internal
