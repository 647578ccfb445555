#include "external/peers.hpp"
#include "job/attempt.hpp"

namespace covsat::orchestrator {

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

}  // namespace covsat::orchestrator
