#pragma once

#include "encoding/namespace.hpp"

namespace covsat::solvers {

// As in the generator's namespace.hpp.
using namespace generator;
using model::Error;
using model::Model;
using model::Parameter;
using model::Suite;

}  // namespace covsat::solvers
