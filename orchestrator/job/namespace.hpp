#pragma once

#include <nlohmann/json_fwd.hpp>

#include "maxsat.hpp"

namespace covsat::orchestrator {

// As in the solvers' namespace.hpp.
using namespace solvers;
using generator::Error;
using generator::Model;
using generator::Parameter;
using generator::Suite;

using Json = nlohmann::ordered_json;

}  // namespace covsat::orchestrator
