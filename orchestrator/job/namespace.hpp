#pragma once

#include <nlohmann/json_fwd.hpp>

#include "maxsat.hpp"

namespace covsat::orchestrator {

// As in the solvers' namespace.hpp.
using namespace solvers;
using model::Error;
using model::Model;
using model::Parameter;
using model::Suite;

using Json = nlohmann::ordered_json;

}  // namespace covsat::orchestrator
