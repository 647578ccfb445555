// The constructions that need no search, as strategies. The planner's first choice gives the first suite, and the
// others follow for as long as their arrays are smaller than the best.
#include <deque>

#include "solvers/greedy/builders.hpp"
#include "solvers/local/local_search.hpp"
#include "solvers/strategy/construction_strategy.hpp"

namespace covsat::internal {
namespace {

Start start_from(const Recipe& recipe) { return {recipe.build(), recipe.name, recipe.columns, recipe.values_to_fuse}; }

/// Where the other columns are much smaller than the skeleton's, they fit into any rows that cover the skeleton.
bool starts_from_skeleton(const CoverProblem& problem) {
  if (!problem.extends_skeleton() || !problem.effort.searches || problem.prefers_greedy) return false;
  return problem.shape.sizes[problem.skeleton->columns.size()] <= std::max(2, problem.shape.values() / 2);
}

template <Construction Kind>
class Planned : public ConstructionStrategy {
 public:
  using ConstructionStrategy::ConstructionStrategy;

  Findings advance(const Snapshot& best, Work allowance, const Stop& stop) override {
    while (!tries_.empty() && !is_hopeful(tries_.front(), best)) tries_.pop_front();
    if (tries_.empty()) return {.resume = Findings::Resume::never};
    const auto [plan, care, last_size] = tries_.front();
    const double rows = std::min<double>(plan->expected_rows, best.size());
    care_ = care;
    const Work needed = completion_work(rows, plan->recipe.columns);
    if (allowance < needed) return Findings::wait_for(needed);
    tries_.pop_front();
    ++seed_;
    Findings findings;
    const std::vector<Relation> relations =
        plan->starts_with_block ? problem_.relations_from_block() : problem_.relations;
    findings.suite = share(complete_for(relations, start_from(plan->recipe), findings.spent, stop), plan->recipe.name);
    const int size = count_of(findings.suite->rows);
    if (size < last_size && care < tuning::kMostCare && searches_columns(instance_, relations) &&
        size > plan->recipe.rows)
      tries_.push_back({plan, care * tuning::kGrowthOfCare, size});
    return findings;
  }

 private:
  struct Try {
    const StartPlan* plan;
    double care = tuning::kFirstCare;
    int last_size = Incumbent::kNoSuite;
  };

  [[nodiscard]] std::deque<Try> first_tries() const {
    std::deque<Try> tries;
    for (const StartPlan& plan : problem_.plans) {
      if (plan.construction == Kind) tries.push_back({&plan});
    }
    return tries;
  }

  [[nodiscard]] bool is_hopeful(const Try& next, const Snapshot& best) const {
    if (next.last_size != Incumbent::kNoSuite) return next.last_size < tuning::kNearlyBestPlan * best.size();
    const Recipe& recipe = next.plan->recipe;
    // Rules take rows out of an array, and make any suite smaller than the planner expects.
    const double share_left = problem_.is_tightly_ruled ? static_cast<double>(problem_.block.tuples) /
                                                              count_largest_block(problem_.sizes, problem_.relations)
                                                        : 1;
    const int spare = recipe.values_to_fuse == 0 ? 0 : recipe.values_to_fuse - problem_.shape.values();
    return share_left * (recipe.rows - 2 * spare) < best.size() &&
           share_left * next.plan->expected_rows < tuning::kMostExpectedOverBest * best.size();
  }

  std::deque<Try> tries_ = first_tries();
};

template <Construction Kind>
StrategyEntry planned_strategy(std::string_view name) {
  const auto weight = [](const CoverProblem& problem, const Snapshot& best) {
    if (problem.instance.index() > 1 || problem.suits_packing) return 0.0;
    if (!best.suite)
      return problem.plans[0].construction == Kind && !starts_from_skeleton(problem) ? tuning::kWeightOfFirstPlan : 0.0;
    const bool has_plan = std::ranges::count(problem.plans, Kind, &StartPlan::construction) > 0;
    return has_plan ? tuning::kWeightOfOtherPlans : 0.0;
  };
  return {name, StrategyEntry::Aim::suite, weight, make_strategy<Planned<Kind>>};
}

/// Covers the skeleton, shrinks that by a short search, and adds the other columns greedily.
class AroundSkeleton : public ConstructionStrategy {
 public:
  using ConstructionStrategy::ConstructionStrategy;

  Findings advance(const Snapshot& best, Work /*allowance*/, const Stop& stop) override {
    care_ = tuning::kFirstCare;
    const std::vector<Relation> skeleton{*problem_.skeleton};
    Shape shape = problem_.shape;
    shape.sizes.resize(skeleton[0].columns.size());
    const Recipe recipe = plan_constructions(shape)[0].recipe;
    Findings findings{.resume = Findings::Resume::never};
    Suite rows = complete_for(skeleton, start_from(recipe), findings.spent, stop);
    findings.skeleton = share(std::move(rows), recipe.name);

    const Work work = tuning::kWorkOnFirstSkeleton.for_tuples(problem_.tuples);
    const Stop soon = stop.within(tuning::kShareOfTimeOnFirstSkeleton * stop.seconds_left());
    LocalSearch search(instance_, skeleton, seed_);
    if (count_of(findings.skeleton->rows) > best.enough() &&
        search.load_work(findings.skeleton->rows, work, stop) < work) {
      if (std::optional<Suite> smaller = search.shrink(findings.skeleton->rows, best.enough(), work, soon))
        findings.skeleton = findings.skeleton->improved(std::move(*smaller));
    }
    complete({as_array(findings.skeleton->rows), recipe.name}, findings, stop);
    return findings;
  }

 private:
  [[nodiscard]] Array as_array(const Suite& rows) const {
    Array array(rows.size());
    for (const int column : problem_.skeleton->columns) {
      std::vector<int> number_of(instance_.network().size(column));
      int numbered = 0;
      for_each_bit(instance_.network().domain(instance_.oracle().domains(), column),
                   [&](int value) { number_of[value] = numbered++; });
      for (std::size_t row = 0; row < rows.size(); ++row) array[row].push_back(number_of[rows[row][column]]);
    }
    return array;
  }
};

}  // namespace

StrategyEntry greedy_strategy() { return planned_strategy<no_construction>("greedy"); }
StrategyEntry orthogonal_array_strategy() { return planned_strategy<orthogonal_arrays>("orthogonal arrays"); }
StrategyEntry product_strategy() { return planned_strategy<products>("products"); }
StrategyEntry lfsr_strategy() { return planned_strategy<lfsr_arrays>("LFSR arrays"); }

StrategyEntry around_skeleton_strategy() {
  const auto weight = [](const CoverProblem& problem, const Snapshot& /*best*/) {
    return problem.instance.index() == 1 && !problem.suits_packing && starts_from_skeleton(problem)
               ? tuning::kWeightOfFirstPlan
               : 0.0;
  };
  return {"greedy around the skeleton", StrategyEntry::Aim::suite, weight, make_strategy<AroundSkeleton>};
}

}  // namespace covsat::internal
