// Makes a strategy of a construction that needs no search. The planner's first choice gives the first suite, and the
// others follow for as long as their arrays are smaller than the best.
#pragma once

#include "solvers/strategy/strategy.hpp"

namespace covsat::internal {

/// The weight of the strategy that is to build the first suite. It leaves searches for arrays a little work first,
/// since one that succeeds spares a long greedy pass.
inline constexpr double kWeightOfFirstPlan = 12;
/// The weight of a builder once there is a suite. It soon runs out of things to try.
inline constexpr double kWeightOfOtherPlans = 0.5;

double weight_of_plans(Construction kind, const CoverProblem& problem, const Snapshot& best);
std::unique_ptr<Strategy> make_planned(Construction kind, const CoverProblem& problem, std::uint64_t seed,
                                       const Stop& stop);

template <Construction Kind>
StrategyEntry planned_strategy(std::string_view name) {
  return {name, StrategyEntry::Aim::suite,
          [](const CoverProblem& problem, const Snapshot& best) { return weight_of_plans(Kind, problem, best); },
          [](const CoverProblem& problem, std::uint64_t seed, const Stop& stop) {
            return make_planned(Kind, problem, seed, stop);
          }};
}

}  // namespace covsat::internal
