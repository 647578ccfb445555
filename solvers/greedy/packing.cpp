// A pairwise suite built a row at a time. Where a clique is known, each of its tuples starts a row.
#include "model/tuples/bound.hpp"
#include "solvers/greedy/pair_packer.hpp"
#include "solvers/strategy/planned.hpp"

namespace covsat::internal {
namespace {

class Packing : public Strategy {
 public:
  using Strategy::Strategy;

  Findings advance(const Snapshot& best, Work allowance, const Stop& stop) override {
    const bool is_seeded = best.suite && best.clique && 2 * count_of(*best.clique) > best.size();
    if (best.suite && last_work_ > 0 && (!is_seeded || best.clique->size() <= seeds_tried_))
      return {.resume = Findings::Resume::after_news};
    if (best.suite && allowance < last_work_) return Findings::wait_for(last_work_);
    const Work before = packer_.work();
    seeds_tried_ = is_seeded ? best.clique->size() : 0;
    Suite rows = packer_.pack_all(pinned_rows(instance_, is_seeded ? *best.clique : std::vector<Tuple>{}), stop);
    last_work_ = packer_.work() - before;
    return {.suite = share(std::move(rows), "packing"), .spent = last_work_};
  }

 private:
  PairPacker packer_{instance_, problem_.relations[0], seed_};
  Work last_work_ = 0;
  std::size_t seeds_tried_ = 0;
};

}  // namespace

StrategyEntry packing_strategy() {
  const auto weight = [](const CoverProblem& problem, const Snapshot& best) {
    if (!problem.suits_packing) return 0.0;
    return best.suite ? kWeightOfOtherPlans : kWeightOfFirstPlan;
  };
  return {"packing", StrategyEntry::Aim::suite, weight, make_strategy<Packing>};
}

}  // namespace covsat::internal
