#pragma once

#include "base/text/json.hpp"

namespace covsat::internal {

/// "1.1.0 (commit 1a2b3c4, CaDiCaL sc2021)".
std::string describe_version();
Json describe_versions();

}  // namespace covsat::internal
