#pragma once

#include "model.hpp"

namespace covsat::generator {

// Every layer speaks the model's vocabulary. The public API has classes of the four names below, which must not be
// mistaken for these.
using namespace model;
using model::Error;
using model::Model;
using model::Parameter;
using model::Suite;

}  // namespace covsat::generator
