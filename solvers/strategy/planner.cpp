#include "solvers/strategy/planner.hpp"

#include <algorithm>

namespace covsat::internal {
namespace {

/// The size of a greedy suite is only estimated, so an array of up to this many times that size is still planned.
constexpr double kMostRowsOverGreedy = 1.5;

}  // namespace

Recipes no_construction(const Shape& /*shape*/) {
  return {{"greedy", 0, 0, [] { return Array{}; }}};
}

std::vector<StartPlan> plan_starts(const Shape& shape, std::vector<Construction> constructions) {
  if (shape.strength < 2) return {{no_construction, no_construction(shape)[0], 0}};
  const double greedy_rows = shape.greedy_rows_from(0);
  std::vector<StartPlan> plans;
  constructions.push_back(no_construction);
  for (const Construction construction : constructions) {
    for (Recipe& recipe : construction(shape)) {
      if (recipe.rows > kMostRowsOverGreedy * greedy_rows) continue;
      const double expected = std::max(recipe.rows, shape.greedy_rows_from(recipe.columns));
      plans.push_back({construction, std::move(recipe), expected});
    }
  }
  // Of equal plans, the one that leaves fewer columns to the greedy pass is quicker and surer.
  std::ranges::stable_sort(plans, {},
                           [](const StartPlan& plan) { return std::pair(plan.expected_rows, -plan.recipe.columns); });
  return plans;
}

}  // namespace covsat::internal
