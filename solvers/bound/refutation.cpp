#include "bound/refutation.hpp"

#include "bound/hardest_tuples.hpp"
#include "support/text.hpp"
#include "tuples/bound.hpp"
#include "tuples/sweep.hpp"

namespace covsat::solvers {

Refutation::Refutation(const Instance& instance, const std::vector<Family>& families, const std::vector<Tuple>& clique)
    : instance_(instance), families_(families), cnf_(instance.oracle().cnf()), pinned_(pinned_rows(instance, clique)) {}

bool Refutation::can_try(int rows) const {
  const std::size_t per_row = cnf_.rules.size() + cnf_.at_most_one.size() + static_cast<std::size_t>(cnf_.variables());
  return rows * static_cast<std::int64_t>(per_row) <= tuning::kMostClausesToRefute;
}

void Refutation::rank_tuples(const Stop& stop) {
  const Network& network = instance_.network();
  RowIndex fits(network.symbols());
  Propagator propagator(network);
  for (const Tuple& tuple : pinned_) {
    Domains domains = instance_.oracle().domains();
    propagator.assign(domains, tuple);
    const int row = fits.add({});
    for (Symbol symbol = 0; symbol < network.symbols(); ++symbol) {
      if (network.is_possible(domains, symbol)) fits.set(row, symbol);
    }
  }
  HardestTuples hardest(instance_, tuning::kMostRankedTuples);
  for (const Family& family : families_) {
    Sweep(instance_, family, fits, stop, [&](Symbols tuple, int /*row*/) {
      int holders = 0;
      for (int word = 0; word < fits.words(); ++word) holders += std::popcount(fits.holders(word, tuple));
      work_ += 15;
      const HardestTuples::Rank rank = hardest.rank(tuple, holders);
      if (!hardest.admits(rank) || !instance_.allows(tuple)) return;
      work_ += 500;
      hardest.add(rank, tuple);
    }).all();
  }
  ranked_ = hardest.take();
}

void Refutation::start(int rows) {
  rows_ = rows;
  variables_ = rows * cnf_.variables();
  solver_ = std::make_unique<SatSolver>(SatSolver::Use::large_formula);
  solver_->reserve(variables_);
  Clause copy;
  for (int row = 0; row < rows; ++row) {
    cnf_.for_each_clause([&](const Clause& clause) {
      copy.clear();
      for (const Lit literal : clause) copy.push_back(shifted(literal, row * cnf_.variables()));
      solver_->add(copy);
      work_ += 300;
    });
  }
  for (int row = 0; row < count_of(pinned_); ++row) {
    for (const Symbol symbol : pinned_[row]) solver_->add({holds(row, symbol)});
  }
  const Lit truth = ++variables_;
  solver_->add({truth});
  tied_.assign(std::max(0, rows - count_of(pinned_) - 1), truth);
  for (const Tuple& tuple : required_) require(tuple);
}

void Refutation::require(const Tuple& tuple) {
  std::vector<Lit> covers;
  for (int row = 0; row < rows_; ++row) {
    if (row < count_of(pinned_)) {
      Tuple both = pinned_[row];
      both.insert(both.end(), tuple.begin(), tuple.end());
      if (!instance_.oracle().allows(both)) continue;
    }
    Clause unless_lacking{covers.emplace_back(++variables_)};
    for (const Symbol symbol : tuple) {
      solver_->add({-covers.back(), holds(row, symbol)});
      unless_lacking.push_back(-holds(row, symbol));
    }
    solver_->add(unless_lacking);
  }
  solver_->add(covers);
  order_free_rows(covers);
  work_ += 1500 * Work{rows_};
}

/// The rows without a pin can be swapped, so let them be sorted by which required tuples they cover.
void Refutation::order_free_rows(const std::vector<Lit>& covers) {
  for (std::size_t pair = 0; pair < tied_.size(); ++pair) {
    const Lit upper = covers[covers.size() - tied_.size() - 1 + pair];
    const Lit lower = covers[covers.size() - tied_.size() + pair];
    const Lit was_tied = std::exchange(tied_[pair], ++variables_);
    solver_->add({-was_tied, upper, -lower});
    solver_->add({-was_tied, upper, tied_[pair]});
    solver_->add({-was_tied, -lower, tied_[pair]});
  }
}

bool Refutation::refine(const Suite& solution, const Stop& stop) {
  const std::size_t before = required_.size();
  const std::size_t end = before + tuning::kTuplesAddedAtOnce + before / tuning::kDivisorOfTuplesAdded;
  const RowIndex rows = index_rows(instance_, solution);
  for (auto tuple = ranked_.begin(); tuple != ranked_.end() && required_.size() < end; ++tuple) {
    if (!rows.covers(*tuple)) required_.push_back(*tuple);
    work_ += 10;
  }
  for (auto family = families_.begin(); family != families_.end() && required_.size() == before; ++family) {
    Sweep(instance_, *family, rows, stop, [&](Symbols tuple, int row) {
      work_ += 4;
      if (row < 0 && required_.size() < end && instance_.allows(tuple))
        required_.emplace_back(tuple.begin(), tuple.end());
    }).all();
  }
  for (std::size_t added = before; added < required_.size(); ++added) require(required_[added]);
  return required_.size() > before;
}

Findings Refutation::run(const Snapshot& best, Work amount, const Stop& stop) {
  const Work before = work_;
  const Work end = work_ + amount;
  Findings findings;
  int bound = best.lower_bound;
  if (ranked_.empty() && can_try(bound)) rank_tuples(stop);
  while (work_ < end && bound < best.size() && !findings.suite && !stop.due() && can_try(bound)) {
    if (rows_ != bound) start(bound);
    const Work per_conflict = 25'000 + 5 * Work{variables_};
    const std::int64_t conflicts = solver_->conflicts();
    const auto result = solver_->solve(
        {}, stop,
        static_cast<int>(std::clamp<Work>((end - work_) / per_conflict, tuning::kLeastConflictsToRefute, 1'000'000)));
    work_ += 150 * Work{variables_} + per_conflict * (1 + solver_->conflicts() - conflicts);
    if (result == SatSolver::Result::unsatisfiable) {
      findings.bound = {++bound, fmt::format("{} cannot cover a core of {}", counted(rows_, "test"),
                                             counted(count_of(required_) + count_of(pinned_), "tuple"))};
    } else if (result == SatSolver::Result::satisfiable) {
      Suite solution;
      for (int row = 0; row < rows_; ++row) {
        solution.push_back(cnf_.decode(instance_.network().parameters(), [&](Lit literal) {
          return solver_->is_true(shifted(literal, row * cnf_.variables()));
        }));
      }
      if (!refine(solution, stop)) findings.suite = share(std::move(solution), "SAT");
    }
  }
  findings.spent = work_ - before;
  if (!can_try(bound)) findings.resume = Findings::Resume::never;
  return findings;
}

namespace {

/// Starts afresh whenever there is a larger clique to pin.
class Refuting : public StrategyOnInstance {
 public:
  using StrategyOnInstance::StrategyOnInstance;

  Findings advance(const Snapshot& best, Work budget, const Stop& stop) override {
    if (best.clique != pinned_) {
      if (const Work least = as_work(tuning::kWorkPerTupleOfBounds * problem_.tuples); budget < least)
        return Findings::wait_for(least);
      pinned_ = best.clique;
      refutation_.emplace(instance_, problem_.families, *pinned_);
    }
    return refutation_->run(best, budget, stop);
  }

 private:
  Clique pinned_;
  std::optional<Refutation> refutation_;
};

}  // namespace

StrategyEntry refutation_strategy() {
  return {"refutation", StrategyEntry::Aim::bound, weight_of_bound, make_strategy<Refuting>};
}

}  // namespace covsat::solvers
