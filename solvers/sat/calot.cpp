#include "sat/calot.hpp"

#include "sat/loaded_formula.hpp"

namespace covsat::solvers {

void solve_calot(const Formula& formula, const MaxSatRun& run, Incumbent& incumbent) {
  const Variables& vars = formula.variables();
  LoadedFormula loaded(formula.source(), run);
  for (int rows = vars.rows;; --rows) {
    const SatSolver::Result result = loaded.solve();
    // The paper returns the refuted size; the optimum is one more.
    if (result == SatSolver::Result::unsatisfiable) incumbent.raise({rows + 1, "CALOT refuted " + counted(rows, "test")});
    if (result != SatSolver::Result::satisfiable) return;
    Assignment model;
    for (Lit variable = 1; variable <= vars.rows * vars.row_variables; ++variable) {
      model.set(loaded.solver().is_true(loaded.permuted(variable)) ? variable : -variable);
    }
    Suite suite = formula.decode(model);
    const Tuple dropped = formula.instance().network().symbols_of(suite[rows - 1]);
    suite.resize(rows);
    incumbent.offer(std::move(suite));
    if (incumbent.is_settled() || rows == 1) return;
    for (int tuple = 0; tuple < vars.tuples(); ++tuple) loaded.hard({loaded.permuted(vars.covers(tuple, rows - 2))});
    // The dropped row no longer matters, so fixing it only spares the solver its variables.
    for (const Symbol symbol : dropped) loaded.hard({loaded.permuted(vars.holds(rows - 1, symbol))});
  }
}

}  // namespace covsat::solvers
