#pragma once

#include <cstdint>

namespace covsat::internal {

/// A measure of effort that does not depend on the machine or its load. One unit is about a nanosecond.
using Work = std::int64_t;

/// For estimates, which may be far past what any run can afford.
constexpr Work as_work(double units) { return static_cast<Work>(units < 1e17 ? units : 1e17); }

}  // namespace covsat::internal
