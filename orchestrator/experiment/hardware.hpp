#pragma once

#include "base/text/json.hpp"

namespace covsat::internal {

/// The machine, for a record.
Json describe_hardware();

}  // namespace covsat::internal
