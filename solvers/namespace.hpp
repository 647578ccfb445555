#pragma once

#include "support/error.hpp"

namespace covsat::solvers {

// Solvers speak the generator's vocabulary throughout.
using namespace generator;

}  // namespace covsat::solvers
