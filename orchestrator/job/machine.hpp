// The program and the machine it runs on.
#pragma once

#include "job/namespace.hpp"

namespace covsat::orchestrator {

/// "1.0.0 (commit 1a2b3c4, CaDiCaL sc2021)".
std::string describe_version();
Json describe_versions();
Json describe_hardware();

/// The cores that this process may use.
int available_cores();

}  // namespace covsat::orchestrator
