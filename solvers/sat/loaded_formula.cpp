#include "solvers/sat/loaded_formula.hpp"

namespace covsat::internal {
namespace {

/// Thrown through a source, to stop it writing clauses that there is no time to solve.
struct Overdue {};

}  // namespace

LoadedFormula::LoadedFormula(const ClauseSource& source, const MaxSatRun& run)
    : run_(run), stop_(run.stop.within(run.seconds)), permutation_(source, run.seed), solver_(run.use, run.seed) {
  if (run.on_start) run.on_start();
  add(source);
  own_variables_ = variables();
  if (run.prepare && is_whole_) run.prepare(*this);
}

void LoadedFormula::add(const ClauseSource& source) {
  is_adding_ = true;
  try {
    pour(permutation_.apply(source), *this);
  } catch (const Overdue&) {
    // `is_whole_` says so from now on.
  }
  is_adding_ = false;
}

void LoadedFormula::take_hard(Lits clauses) {
  is_whole_ = is_whole_ && !stop_.due();
  if (!is_whole_ && is_adding_) throw Overdue{};
  if (!is_whole_) return;
  solver_.reserve(variables());
  solver_.add_terminated(clauses);
}

void LoadedFormula::take_soft(Weight weight, Lits clause) {
  total_weight_ = add_weights(total_weight_, weight);
  softs_.push_back({weight, {clause.begin(), clause.end()}});
}

SatSolver::Result LoadedFormula::solve(Lits assumptions) {
  while (true) {
    flush();
    const std::int64_t left = run_.conflicts ? *run_.conflicts - solver_.conflicts() : -1;
    if (!is_whole_ || (run_.conflicts && left <= 0)) return SatSolver::Result::unknown;
    const SatSolver::Result result = solver_.solve(
        assumptions, stop_, static_cast<int>(std::min<std::int64_t>(left, std::numeric_limits<int>::max())));
    if (result != SatSolver::Result::satisfiable || !run_.refine || !run_.refine(*this)) return result;
  }
}

bool LoadedFormula::keep_model() {
  Assignment model(own_variables_);
  for (int variable = 1; variable <= own_variables_; ++variable)
    model.set(solver_.is_true(variable) ? variable : -variable);
  Weight cost = 0;
  for (const Soft& soft : softs_) cost += model.satisfies(soft.clause) ? 0 : soft.weight;
  if (best_.model && cost >= best_.cost) return true;
  best_.outcome = Outcome::feasible;
  best_.cost = cost;
  best_.model = permutation_.restore(model);
  return !run_.on_improvement || run_.on_improvement(cost, &*best_.model);
}

MaxSatResult LoadedFormula::finish(Weight lower_bound) {
  best_.lower_bound = lower_bound;
  if (best_.model && best_.cost <= lower_bound) best_.outcome = Outcome::optimal;
  return std::move(best_);
}

}  // namespace covsat::internal
