// The constructions that need no search, as strategies. The planner's first choice gives the first suite, and the
// others follow for as long as their arrays are smaller than the best.
#include <deque>

#include "construct/builders.hpp"
#include "construct/construction_strategy.hpp"
#include "improve/local_search.hpp"

namespace covsat::solvers {
namespace {

Start start_from(const Recipe& recipe) { return {recipe.build(), recipe.name, recipe.columns, recipe.values_to_fuse}; }

/// Where the other columns are much smaller than the core's, they fit into any rows that cover the core.
bool starts_from_core(const CoverProblem& problem) {
  if (!problem.extends_core() || !problem.effort.searches || problem.prefers_greedy) return false;
  return problem.shape.sizes[problem.core->columns.size()] <= std::max(2, problem.shape.values() / 2);
}

template <Construction Kind>
class Planned : public ConstructionStrategy {
 public:
  using ConstructionStrategy::ConstructionStrategy;

  Findings advance(const Snapshot& best, Work budget, const Stop& stop) override {
    while (!tries_.empty() && !is_hopeful(tries_.front(), best)) tries_.pop_front();
    if (tries_.empty()) return {.resume = Findings::Resume::never};
    const auto [plan, care, last_size] = tries_.front();
    const double rows = std::min<double>(plan->expected_rows, best.size());
    care_ = care;
    const Work needed = completion_work(rows, plan->recipe.columns);
    if (budget < needed) return Findings::wait_for(needed);
    tries_.pop_front();
    ++seed_;
    Findings findings;
    const std::vector<Family> families = plan->starts_with_block ? problem_.families_from_block() : problem_.families;
    findings.suite = share(complete_for(families, start_from(plan->recipe), findings.spent, stop), plan->recipe.name);
    const int size = count_of(findings.suite->rows);
    if (size < last_size && care < tuning::kMostCare && searches_columns(instance_, families) &&
        size > plan->recipe.rows)
      tries_.push_back({plan, care * tuning::kGrowthOfCare, size});
    return findings;
  }

 private:
  struct Try {
    const Plan* plan;
    double care = tuning::kFirstCare;
    int last_size = Incumbent::kNoSuite;
  };

  [[nodiscard]] std::deque<Try> first_tries() const {
    std::deque<Try> tries;
    for (const Plan& plan : problem_.plans) {
      if (plan.construction == Kind) tries.push_back({&plan});
    }
    return tries;
  }

  [[nodiscard]] bool is_hopeful(const Try& next, const Snapshot& best) const {
    if (next.last_size != Incumbent::kNoSuite) return next.last_size < tuning::kNearlyBestPlan * best.size();
    const Recipe& recipe = next.plan->recipe;
    // Rules take rows out of an array, and make any suite smaller than the planner expects.
    const double share_left = problem_.is_tightly_ruled ? static_cast<double>(problem_.block.tuples) /
                                                              count_largest_block(problem_.sizes, problem_.families)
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
      return problem.plans[0].construction == Kind && !starts_from_core(problem) ? tuning::kWeightOfFirstPlan : 0.0;
    const bool has_plan = std::ranges::count(problem.plans, Kind, &Plan::construction) > 0;
    return has_plan ? tuning::kWeightOfOtherPlans : 0.0;
  };
  return {name, StrategyEntry::Aim::suite, weight, make_strategy<Planned<Kind>>};
}

/// Covers the core, shrinks that by a short search, and adds the other columns greedily.
class AroundCore : public ConstructionStrategy {
 public:
  using ConstructionStrategy::ConstructionStrategy;

  Findings advance(const Snapshot& best, Work /*budget*/, const Stop& stop) override {
    care_ = tuning::kFirstCare;
    const std::vector<Family> core{*problem_.core};
    Shape shape = problem_.shape;
    shape.sizes.resize(core[0].columns.size());
    const Recipe recipe = plan_constructions(shape)[0].recipe;
    Findings findings{.resume = Findings::Resume::never};
    Suite rows = complete_for(core, start_from(recipe), findings.spent, stop);
    findings.core = share(std::move(rows), recipe.name);

    const Work work = tuning::kWorkOnFirstCore.for_tuples(problem_.tuples);
    const Stop soon = stop.within(tuning::kShareOfTimeOnFirstCore * stop.seconds_left());
    LocalSearch search(instance_, core, seed_);
    if (count_of(findings.core->rows) > best.enough() && search.load_work(findings.core->rows, work, stop) < work) {
      if (std::optional<Suite> smaller = search.shrink(findings.core->rows, best.enough(), work, soon))
        findings.core = findings.core->improved(std::move(*smaller));
    }
    complete({as_array(findings.core->rows), recipe.name}, findings, stop);
    return findings;
  }

 private:
  [[nodiscard]] Array as_array(const Suite& rows) const {
    Array array(rows.size());
    for (const int column : problem_.core->columns) {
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

StrategyEntry around_core_strategy() {
  const auto weight = [](const CoverProblem& problem, const Snapshot& /*best*/) {
    return problem.instance.index() == 1 && !problem.suits_packing && starts_from_core(problem)
               ? tuning::kWeightOfFirstPlan
               : 0.0;
  };
  return {"greedy around the core", StrategyEntry::Aim::suite, weight, make_strategy<AroundCore>};
}

}  // namespace covsat::solvers
