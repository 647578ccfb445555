// Local search as two strategies: on the whole model, and on its core alone, where a step takes far less time.
#include "improve/local_search.hpp"
#include "portfolio/strategy.hpp"

namespace covsat::solvers {
namespace {

enum class Scope { whole, core };

template <Scope Searched>
class Shrinking : public StrategyOnInstance {
 public:
  using StrategyOnInstance::StrategyOnInstance;

  Findings advance(const Snapshot& best, Work budget, const Stop& stop) override {
    const NamedSuite& start = Searched == Scope::whole ? *best.suite : *best.core;
    const Work loading = search_.is_behind(start.rows) ? search_.load_work(start.rows, budget, stop) : 0;
    if (budget < loading) return Findings::wait_for(tuning::kLoadsPerStart * loading);
    const Work before = search_.work();
    Findings findings;
    if (std::optional<Suite> smaller = search_.shrink(start.rows, best.enough(), budget, stop))
      (Searched == Scope::whole ? findings.suite : findings.core) = start.improved(std::move(*smaller));
    findings.spent = search_.work() - before;
    return findings;
  }

 private:
  LocalSearch search_{instance_, Searched == Scope::whole ? problem_.families : std::vector{*problem_.core}, seed_,
                      style_for(problem_)};
};

}  // namespace

StrategyEntry whole_search_strategy() {
  const auto weight = [](const CoverProblem& problem, const Snapshot& best) {
    if (!problem.may_search(best.suite)) return 0.0;
    return problem.extends_core() && best.core_size() == best.size() ? tuning::kWeightOfSearchBesideCore : 1.0;
  };
  return {"local search", StrategyEntry::Aim::suite, weight, make_strategy<Shrinking<Scope::whole>>,
          StrategyEntry::Copies::one_for_each_thread};
}

StrategyEntry core_search_strategy() {
  const auto weight = [](const CoverProblem& problem, const Snapshot& best) {
    if (!problem.may_search(best.suite) || !problem.extends_core() || best.core_size() <= best.enough()) return 0.0;
    return best.core_size() < best.size() ? tuning::kWeightOfCoreAhead : 1.0;
  };
  return {"search on the core", StrategyEntry::Aim::suite, weight, make_strategy<Shrinking<Scope::core>>,
          StrategyEntry::Copies::one_for_each_thread};
}

}  // namespace covsat::solvers
