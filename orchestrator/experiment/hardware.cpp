#include "orchestrator/experiment/hardware.hpp"

#include <sys/utsname.h>
#include <unistd.h>

#include <fstream>

#include "base/system/system.hpp"
#include "base/text/text.hpp"

namespace covsat::internal {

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

}  // namespace covsat::internal
