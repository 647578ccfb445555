// Strategies do not know each other. Where one needs work of another kind, it asks the toolbox, which the portfolio
// fills and the problem carries.
#pragma once

#include "model/tuples/instance.hpp"
#include "solvers/strategy/incumbent.hpp"
#include "solvers/strategy/recipe.hpp"
#include "solvers/strategy/work.hpp"

namespace covsat::internal {

struct BuildJob {
  const Instance& instance;
  const std::vector<Relation>& relations;  // larger columns first
  const Suite& start;
  std::uint64_t seed;
  const Stop& stop;
  int threads = 1;
  Work for_search = 0;  // what in-parameter-order generation may spend on searching its columns
};

struct Built {
  Suite rows;
  Work work = 0;
};

/// Any thread may call these.
struct Toolbox {
  /// Completes the job's `start` to a suite, greedily.
  Built (*build)(const BuildJob& job);
  /// About the work of that, for a suite of so many rows.
  Work (*estimate_build)(const Instance& instance, const std::vector<Relation>& relations, double rows);
  /// Whether `build` would make use of `for_search`.
  bool (*searches_columns)(const Instance& instance, const std::vector<Relation>& relations);

  /// Sets the whole portfolio to a smaller problem, and returns the work that it took.
  Work (*minimise)(const Instance& smaller, const Effort& effort, std::uint64_t seed, Incumbent& incumbent,
                   const Stop& stop);

  std::vector<Construction> constructions;  // for `plan_starts`
};

}  // namespace covsat::internal
