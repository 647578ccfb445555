#pragma once

#include "job/namespace.hpp"

namespace covsat::orchestrator {

/// "1.0.0 (commit 1a2b3c4, CaDiCaL sc2021)".
std::string describe_version();
Json describe_versions();

}  // namespace covsat::orchestrator
