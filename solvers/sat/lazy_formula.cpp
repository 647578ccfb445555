#include "solvers/sat/lazy_formula.hpp"

#include "model/tuples/sweep.hpp"

namespace covsat::internal {

LazyFormula::LazyFormula(const Formula& formula, bool is_whole)
    : formula_(formula), is_whole_(is_whole), rows_(formula.variables().rows) {
  if (is_whole) batches_.push_back(formula.variables());
}

ClauseSource LazyFormula::source() const {
  return is_whole_ ? formula_.source() : [this](ClauseSink& sink) { formula_.emit_frame(sink); };
}

MaxSatRun LazyFormula::hooked(MaxSatRun run) {
  if (formula_.options().is_partial()) return run;
  run.use = is_whole_ ? SatSolver::Use::whole_cover : SatSolver::Use::growing_formula;
  if (is_whole_) return run;
  run.prepare = [this, run](LoadedFormula& loaded) { scatter(loaded, run); };
  run.refine = [this](LoadedFormula& loaded) { return refine(loaded); };
  return run;
}

/// Solves for random rows once. The solver keeps to those values where it can, and so covers the easy tuples unasked.
void LazyFormula::scatter(LoadedFormula& loaded, const MaxSatRun& run) const {
  const Instance& instance = formula_.instance();
  Random random(run.seed);
  std::vector<Lit> cells;
  for (int row = 0; row < rows_; ++row) {
    const Tuple pinned = row < count_of(formula_.pinned()) ? formula_.pinned()[row] : Tuple{};
    const Row values = instance.oracle().witness(pinned, instance.oracle().random_row(random)).value_or(Row{});
    for (const Symbol symbol : instance.network().symbols_of(values))
      cells.push_back(loaded.permuted(formula_.variables().holds(row, symbol)));
  }
  loaded.solver().solve(cells, run.stop);
}

Suite LazyFormula::suite_in(LoadedFormula& loaded) const {
  const Variables& vars = formula_.variables();
  Assignment model;
  for (Lit variable = 1; variable < vars.used(vars.rows); ++variable)
    model.set(loaded.solver().is_true(loaded.permuted(variable)) ? variable : -variable);
  return formula_.decode(model);
}

bool LazyFormula::refine(LoadedFormula& loaded) {
  constexpr int kSmallestBatch = 100;
  Suite suite = suite_in(loaded);
  suite.resize(std::min(rows_, count_of(suite)));
  const RowIndex rows = index_rows(formula_.instance(), suite);
  const TupleList& tuples = formula_.tuples();
  TupleList batch;
  for (int tuple = 0; tuple < tuples.size() && batch.size() < kSmallestBatch + loaded_tuples_ / 4; ++tuple) {
    if (!rows.covers(tuples[tuple])) batch.add(tuples[tuple]);
  }
  if (batch.size() == 0) return false;
  loaded_tuples_ += batch.size();
  const Variables& vars = batches_.emplace_back(formula_.variables().for_batch(batch.size(), loaded.variables()));
  loaded.add([&](ClauseSink& sink) { formula_.emit_tuples(vars, batch, sink); });
  require_early_cover(vars, loaded);
  return true;
}

void LazyFormula::require_early_cover(const Variables& batch, LoadedFormula& loaded) const {
  if (rows_ == batch.rows) return;
  for (int tuple = 0; tuple < batch.tuples(); ++tuple) loaded.hard({loaded.permuted(batch.covers(tuple, rows_ - 1))});
}

void LazyFormula::limit_rows(int rows, LoadedFormula& loaded) {
  rows_ = rows;
  for (const Variables& batch : batches_) require_early_cover(batch, loaded);
}

}  // namespace covsat::internal
