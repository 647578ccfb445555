// Most tuples of a large model are covered by almost any suite, yet their clauses are nearly all of its formula, and
// slow every conflict. So the built-in solvers may start with the rows alone, and take a tuple's clauses only once a
// model leaves it uncovered. The answers are those of the whole formula.
#pragma once

#include "generator/encoding/formula.hpp"
#include "solvers/sat/loaded_formula.hpp"

namespace covsat::internal {

class LazyFormula {
 public:
  /// The formula must be one that covers every tuple. With `is_whole` it holds nothing back.
  LazyFormula(const Formula& formula, bool is_whole);

  [[nodiscard]] ClauseSource source() const;
  /// The run, with this formula's refinement.
  [[nodiscard]] MaxSatRun hooked(MaxSatRun run);

  /// The rows in use in the solver's last model.
  [[nodiscard]] Suite suite_in(LoadedFormula& loaded) const;
  /// From now on, every tuple must be covered within this many rows. For CCX.
  void limit_rows(int rows, LoadedFormula& loaded);

 private:
  void scatter(LoadedFormula& loaded, const MaxSatRun& run) const;
  bool refine(LoadedFormula& loaded);
  void require_early_cover(const Variables& batch, LoadedFormula& loaded) const;

  const Formula& formula_;
  bool is_whole_;
  int rows_;
  std::vector<Variables> batches_;
  int loaded_tuples_ = 0;
};

}  // namespace covsat::internal
