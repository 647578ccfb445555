#include "solvers/sat/algorithms.hpp"

#include <numeric>

#include "generator/encoding/totalizer.hpp"
#include "solvers/sat/loaded_formula.hpp"

namespace covsat::internal {
namespace {

/// For each soft clause, a literal that is true if it is broken, with its weight in units of `unit`.
std::vector<Weighted> relax(LoadedFormula& formula, Weight unit) {
  std::vector<Weighted> broken;
  for (const LoadedFormula::Soft& soft : formula.softs()) {
    Clause clause = soft.clause;
    broken.push_back({clause.size() == 1 ? -clause[0] : formula.new_variable(), soft.weight / unit});
    formula.solver().freeze(broken.back().literal);
    if (clause.size() == 1) continue;
    clause.push_back(broken.back().literal);
    formula.hard(clause);
  }
  return broken;
}

}  // namespace

MaxSatResult solve_linear(const ClauseSource& source, const MaxSatRun& run) {
  LoadedFormula formula(source, run);
  Weight unit = 0;
  for (const LoadedFormula::Soft& soft : formula.softs()) unit = std::gcd(unit, soft.weight);
  unit = std::max<Weight>(unit, 1);
  const std::vector<Weighted> broken = relax(formula, unit);
  std::optional<Totalizer> total;
  while (true) {
    const SatSolver::Result result = formula.solve();
    if (result == SatSolver::Result::unsatisfiable) {
      return formula.best().model ? formula.finish(formula.best().cost) : MaxSatResult{Outcome::unsatisfiable};
    }
    if (result == SatSolver::Result::unknown || !formula.keep_model() || formula.best().cost == 0)
      return formula.finish(0);
    const Weight bound = formula.best().cost / unit - 1;
    if (!total) {
      total.emplace(broken, bound, formula);
      for (const Lit output : total->outputs()) formula.solver().freeze(output);
    }
    total->at_most(bound, formula);
  }
}

}  // namespace covsat::internal
