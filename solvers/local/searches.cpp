// Local search as two strategies: on the whole model, and on its skeleton alone, where a step takes far less time.
#include "solvers/local/local_search.hpp"
#include "solvers/strategy/strategy.hpp"

namespace covsat::internal {
namespace {

/// While the skeleton has as many rows as the suite, it is what holds the suite back, and the whole can wait.
constexpr double kWeightOfSearchBesideSkeleton = 0.1;
/// Once the skeleton has fewer rows than the suite, its gains are of use only later.
constexpr double kWeightOfSkeletonAhead = 0.2;
/// Before it loads a new suite, a search saves up the work of so many loads, so that it has time to gain from it.
constexpr Work kLoadsPerStart = 2;

enum class Scope { whole, skeleton };

template <Scope Searched>
class Shrinking : public Strategy {
 public:
  using Strategy::Strategy;

  Findings advance(const Snapshot& best, Work allowance, const Stop& stop) override {
    const NamedSuite& start = Searched == Scope::whole ? *best.suite : *best.skeleton;
    const Work loading = search_.is_behind(start.rows) ? search_.load_work(start.rows, allowance, stop) : 0;
    if (allowance < loading) return Findings::wait_for(kLoadsPerStart * loading);
    const Work before = search_.work();
    Findings findings;
    if (std::optional<Suite> smaller = search_.shrink(start.rows, best.enough(), allowance, stop))
      (Searched == Scope::whole ? findings.suite : findings.skeleton) = start.improved(std::move(*smaller));
    findings.spent = search_.work() - before;
    return findings;
  }

 private:
  LocalSearch search_{instance_, Searched == Scope::whole ? problem_.relations : std::vector{*problem_.skeleton}, seed_,
                      style_for(problem_)};
};

}  // namespace

StrategyEntry whole_search_strategy() {
  const auto weight = [](const CoverProblem& problem, const Snapshot& best) {
    if (!problem.may_search(best.suite)) return 0.0;
    return problem.extends_skeleton() && best.skeleton_size() == best.size() ? kWeightOfSearchBesideSkeleton : 1.0;
  };
  return {"local search", StrategyEntry::Aim::suite, weight, make_strategy<Shrinking<Scope::whole>>,
          StrategyEntry::Copies::one_for_each_thread};
}

StrategyEntry skeleton_search_strategy() {
  const auto weight = [](const CoverProblem& problem, const Snapshot& best) {
    if (!problem.may_search(best.suite) || !problem.extends_skeleton() || best.skeleton_size() <= best.enough())
      return 0.0;
    return best.skeleton_size() < best.size() ? kWeightOfSkeletonAhead : 1.0;
  };
  return {"search on the skeleton", StrategyEntry::Aim::suite, weight, make_strategy<Shrinking<Scope::skeleton>>,
          StrategyEntry::Copies::one_for_each_thread};
}

}  // namespace covsat::internal
