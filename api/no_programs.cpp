// The portable core knows no external solver.
#include "job/attempt.hpp"
#include "job/programs.hpp"

namespace covsat::orchestrator {
namespace {

[[noreturn]] void refuse_program() { throw Error(Fault::usage, "this build of covsat cannot run other programs"); }

}  // namespace

ProgramLookup look_up_program(const std::string& /*name*/, const JobOptions& /*options*/) {
  return {.advice = "only the built-in solvers run here, since other programs need Linux"};
}

MaxSatSolver as_maxsat_solver(const ExternalSolver& /*solver*/) { refuse_program(); }
Attempt attempt_peer(const AttemptContext& /*context*/, const SolverChoice& /*choice*/) { refuse_program(); }

}  // namespace covsat::orchestrator
