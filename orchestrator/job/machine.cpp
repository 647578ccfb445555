#include "job/machine.hpp"

#include <sched.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "build_info.hpp"
#include "constraints/sat_solver.hpp"

namespace covsat::orchestrator {

std::string describe_version() {
  return fmt::format("{} (commit {}, CaDiCaL {})", COVSAT_VERSION, COVSAT_COMMIT, SatSolver::version());
}

Json describe_versions() {
  return {{"covsat", COVSAT_VERSION}, {"commit", COVSAT_COMMIT}, {"cadical", SatSolver::version()}};
}

Json describe_hardware() {
  utsname system{};
  uname(&system);
  std::string processor = static_cast<const char*>(system.machine);
  std::ifstream listing("/proc/cpuinfo");
  for (std::string line; std::getline(listing, line) && !line.empty();) {
    if (line.starts_with("model name")) processor = trim(std::string_view(line).substr(line.find(':') + 1));
  }
  return {{"processor", processor},
          {"cores", available_cores()},
          {"memory", std::int64_t{sysconf(_SC_PHYS_PAGES)} * sysconf(_SC_PAGESIZE)},
          {"system", static_cast<const char*>(system.sysname)}};
}

int available_cores() {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

}  // namespace covsat::orchestrator
