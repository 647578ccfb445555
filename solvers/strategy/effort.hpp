#pragma once

#include <limits>
#include <optional>

#include "solvers/strategy/work.hpp"

namespace covsat::internal {

/// How long the portfolio runs, and what it may do.
struct Effort {
  /// Counted from the first suite on. Without it the run lasts until the deadline, and is not reproducible.
  std::optional<Work> work;
  Work patience = std::numeric_limits<Work>::max();  // work without a gain, for each search, after which it ends
  bool searches = true;                              // whether to go on from the suites that it builds
  bool proves = true;                                // whether to look for lower bounds too
  bool is_logged = false;  // for `--verbose`. Runs on smaller problems are not: their sizes would mislead.
  int threads = 1;
};

}  // namespace covsat::internal
