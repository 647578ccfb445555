#pragma once

#include "model/model.hpp"

namespace covsat::solvers {

// Solvers speak the generator's vocabulary throughout. The public API has classes of the four names below,
// which must not be mistaken for these.
using namespace generator;
using generator::Error;
using generator::Model;
using generator::Parameter;
using generator::Suite;

}  // namespace covsat::solvers
