#pragma once

#include "incumbent.hpp"
#include "portfolio/tuning.hpp"
#include "tuples/instance.hpp"

namespace covsat::solvers {

/// How long the portfolio runs, and what it may do.
struct Effort {
  /// Counted from the first suite on. Without it the run lasts until the deadline, and is not reproducible.
  std::optional<Work> work;
  Work patience = std::numeric_limits<Work>::max();  // work without a gain after which it ends
  bool searches = true;                              // whether to go on from the suites that it builds
  bool proves = true;                                // whether to look for lower bounds too
  int threads = 1;
};

/// What every strategy is told. It does not change during a run.
struct CoverProblem {
  CoverProblem(const Instance& whole, const Effort& allowed);

  /// Whether local search has a suite to start from, and is allowed and able to.
  [[nodiscard]] bool may_search(const SharedSuite& best) const {
    return best && effort.searches && instance.index() == 1;
  }
  [[nodiscard]] bool extends_core() const { return core && tuples <= tuning::kMostTuplesForExtension; }

  /// Its oracle is not for use: a strategy works on `instance.fork()`.
  const Instance& instance;
  Effort effort;
  std::vector<int> sizes;        // the live values of each parameter
  std::vector<Family> families;  // what is enough to cover, with larger columns first
  double tuples;
  /// The core: the family without its smallest columns, if those are most of them. In most models a few large columns
  /// make a suite hard to shrink, while the many small ones take nearly all the time of a step.
  std::optional<Family> core;
};

}  // namespace covsat::solvers
