#pragma once

#include "generator/encoding/permutation.hpp"
#include "model/clauses/sat_solver.hpp"
#include "solvers/maxsat/maxsat.hpp"

namespace covsat::internal {

/// A formula inside CaDiCaL, permuted by the seed. As a sink it takes more clauses, in the permuted numbering.
class LoadedFormula final : public ClauseSink {
 public:
  struct Soft {
    Weight weight;
    Clause clause;
  };

  /// If the run is stopped while it loads, every `solve` gives `unknown`.
  LoadedFormula(const ClauseSource& source, const MaxSatRun& run);

  [[nodiscard]] const std::vector<Soft>& softs() const { return softs_; }
  [[nodiscard]] Lit permuted(Lit original) const { return permutation_(original); }
  [[nodiscard]] SatSolver& solver() { return solver_; }

  /// More clauses, in the original numbering.
  void add(const ClauseSource& source);

  SatSolver::Result solve(Lits assumptions = {});

  /// After a satisfiable `solve`: keeps the model if it is the best so far. False if the caller has had enough.
  bool keep_model();
  [[nodiscard]] const MaxSatResult& best() const { return best_; }
  /// The result, given that no model costs less than `lower_bound`.
  MaxSatResult finish(Weight lower_bound);

 private:
  void take_hard(Lits clauses) override;
  void take_soft(Weight weight, Lits clause) override;

  const MaxSatRun& run_;
  Stop stop_;
  Permutation permutation_;
  SatSolver solver_;
  std::vector<Soft> softs_;
  Weight total_weight_ = 0;
  int own_variables_ = 0;
  bool is_whole_ = true;
  bool is_adding_ = false;
  MaxSatResult best_;
};

}  // namespace covsat::internal
