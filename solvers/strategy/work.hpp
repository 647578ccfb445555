#pragma once

#include <algorithm>
#include <cstdint>

namespace covsat::internal {

/// A measure of effort that does not depend on the machine or its load. One unit is about a nanosecond.
using Work = std::int64_t;

/// For judging whether a piece of work fits before a deadline. On the low side, so that slow machines finish it.
inline constexpr double kWorkPerSecond = 8e8;

/// For estimates, which may be far past what any run can afford.
constexpr Work as_work(double units) { return static_cast<Work>(units < 1e17 ? units : 1e17); }

/// Work that grows with the number of tuples, between two limits.
struct WorkByTuples {
  double per_tuple;
  double least;
  double most;

  [[nodiscard]] Work for_tuples(double tuples) const { return as_work(std::clamp(per_tuple * tuples, least, most)); }
};

}  // namespace covsat::internal
