#include "solvers/bounds/refutation.hpp"

#include "model/tuples/bound.hpp"
#include "model/tuples/sweep.hpp"
#include "solvers/bounds/evidence.hpp"
#include "solvers/bounds/weights.hpp"
#include "solvers/strategy/hardest_tuples.hpp"

namespace covsat::internal {
namespace {

/// A formula with more clauses for its rows takes seconds just to load.
constexpr std::int64_t kMostClausesToRefute = 500'000;
/// Plenty to choose from: a selection has a few hundred tuples.
constexpr int kMostRankedTuples = 20'000;
/// After each solution so many missed tuples join the formula, plus 1 / so much of those in it. Adding few keeps the
/// selection small.
constexpr std::size_t kTuplesAddedAtOnce = 2;
constexpr std::size_t kDivisorOfTuplesAdded = 16;

}  // namespace

Refutation::Refutation(const Instance& instance, const std::vector<Relation>& relations,
                       const std::vector<Tuple>& clique)
    : instance_(instance), relations_(relations), pinned_(pinned_rows(instance, clique)) {}

bool Refutation::can_try(int rows) const {
  return rows * RowsFormula::clauses_per_row(instance_) <= kMostClausesToRefute;
}

void Refutation::rank_tuples(const Stop& stop) {
  const RowIndex fits = symbols_that_fit(instance_, pinned_);
  const std::vector<int> strictness = strictness_of_symbols(instance_);
  HardestTuples hardest(strictness, kMostRankedTuples);
  for (const Relation& relation : relations_) {
    Sweep(instance_, relation, fits, stop, [&](Symbols tuple, int /*row*/) {
      work_ += 15;
      const HardestTuples::Rank rank = hardest.rank(tuple, fits.count_holders(tuple, 0, fits.rows()));
      if (!hardest.admits(rank) || !instance_.allows(tuple)) return;
      work_ += 500;
      hardest.add(rank, tuple);
    }).all();
  }
  ranked_ = without_implied(instance_, hardest.take(), 0, kMostRankedTuples, work_);
}

void Refutation::start(int rows) {
  work_ = work();
  formula_.emplace(instance_, rows, pinned_, RowsFormula::Aim::refutation);
  for (const Tuple& tuple : required_) formula_->require(tuple);
}

bool Refutation::refine(const Suite& solution, const Stop& stop) {
  const std::size_t before = required_.size();
  const std::size_t end = before + kTuplesAddedAtOnce + before / kDivisorOfTuplesAdded;
  const RowIndex rows = index_rows(instance_, solution);
  for (auto tuple = ranked_.begin(); tuple != ranked_.end() && required_.size() < end; ++tuple) {
    if (!rows.covers(*tuple)) required_.push_back(*tuple);
    work_ += 10;
  }
  for (auto relation = relations_.begin(); relation != relations_.end() && required_.size() == before; ++relation) {
    Sweep(instance_, *relation, rows, stop, [&](Symbols tuple, int row) {
      work_ += 4;
      if (row < 0 && required_.size() < end && instance_.allows(tuple))
        required_.emplace_back(tuple.begin(), tuple.end());
    }).all();
  }
  for (std::size_t added = before; added < required_.size(); ++added) formula_->require(required_[added]);
  return required_.size() > before;
}

Findings Refutation::run(const Snapshot& best, Work amount, const Stop& stop) {
  const Work before = work();
  const Work end = before + amount;
  Findings findings;
  int bound = std::max(best.lower_bound, count_of(pinned_));
  if (ranked_.empty() && can_try(bound)) rank_tuples(stop);
  while (work() < end && bound < best.size() && !findings.suite && !stop.due() && can_try(bound)) {
    if (!formula_ || formula_->rows() != bound) start(bound);
    const SatSolver::Result result = formula_->solve(end - work(), stop);
    if (result == SatSolver::Result::unsatisfiable) {
      findings.bound = refuted_bound(instance_, pinned_, required_, bound);
      ++bound;
    } else if (result == SatSolver::Result::satisfiable) {
      if (Suite solution = formula_->solution(); !refine(solution, stop))
        findings.suite = share(std::move(solution), "SAT");
    }
  }
  findings.spent = work() - before;
  if (!can_try(bound)) findings.resume = Findings::Resume::never;
  return findings;
}

namespace {

/// Starts afresh whenever there is a larger clique to pin.
class Refuting : public StrategyOnInstance {
 public:
  using StrategyOnInstance::StrategyOnInstance;

  Findings advance(const Snapshot& best, Work allowance, const Stop& stop) override {
    if (best.clique != pinned_) {
      if (const Work least = as_work(kWorkPerTupleOfBounds * problem_.tuples); allowance < least)
        return Findings::wait_for(least);
      pinned_ = best.clique;
      refutation_.emplace(instance_, problem_.relations, *pinned_);
    }
    return refutation_->run(best, allowance, stop);
  }

 private:
  Clique pinned_;
  std::optional<Refutation> refutation_;
};

}  // namespace

StrategyEntry refutation_strategy() {
  return {"refutation", StrategyEntry::Aim::bound, weight_of_asking_bound, make_strategy<Refuting>};
}

}  // namespace covsat::internal
