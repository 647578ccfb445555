// A first suite: covers the skeleton, shrinks that by a short search, and adds the other columns greedily.
#include "solvers/local/local_search.hpp"
#include "solvers/strategy/construction_strategy.hpp"
#include "solvers/strategy/planned.hpp"

namespace covsat::internal {
namespace {

/// The search on the skeleton gets about as long as building the suite around it takes.
constexpr WorkByTuples kWorkOnFirstSkeleton{30, 1e6, 1e11};
/// It gets at most this share of the time for the first suite, which must not be late.
constexpr double kShareOfTimeOnFirstSkeleton = 0.2;

class AroundSkeleton : public ConstructionStrategy {
 public:
  using ConstructionStrategy::ConstructionStrategy;

  Findings advance(const Snapshot& best, Work /*allowance*/, const Stop& stop) override {
    care_ = kFirstCare;
    const std::vector<Relation> skeleton{*problem_.skeleton};
    Shape shape = problem_.shape;
    shape.sizes.resize(skeleton[0].columns.size());
    const Recipe recipe = plan_starts(shape, problem_.toolbox.constructions)[0].recipe;
    Findings findings{.resume = Findings::Resume::never};
    Suite rows = complete_for(skeleton, start_from(recipe), findings.spent, stop);
    findings.skeleton = share(std::move(rows), recipe.name);

    const Work work = kWorkOnFirstSkeleton.for_tuples(problem_.tuples);
    const Stop soon = stop.within(kShareOfTimeOnFirstSkeleton * stop.seconds_left());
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

StrategyEntry around_skeleton_strategy() {
  const auto weight = [](const CoverProblem& problem, const Snapshot& /*best*/) {
    return problem.instance.index() == 1 && !problem.suits_packing && problem.starts_from_skeleton()
               ? kWeightOfFirstPlan
               : 0.0;
  };
  return {"greedy around the skeleton", StrategyEntry::Aim::suite, weight, make_strategy<AroundSkeleton>};
}

}  // namespace covsat::internal
