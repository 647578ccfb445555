#include "jobs/version.hpp"

#include <build_info.hpp>

#include "model/clauses/sat_solver.hpp"

namespace covsat::internal {

std::string describe_version() {
  return fmt::format("{} (commit {}, CaDiCaL {})", COVSAT_VERSION, COVSAT_COMMIT, SatSolver::version());
}

Json describe_versions() {
  return {{"covsat", COVSAT_VERSION}, {"commit", COVSAT_COMMIT}, {"cadical", SatSolver::version()}};
}

}  // namespace covsat::internal
