#pragma once

#include "job/namespace.hpp"

namespace covsat::orchestrator {

/// The machine, for a record.
Json describe_hardware();

}  // namespace covsat::orchestrator
