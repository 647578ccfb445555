// A smaller model with the same complete suites. Feature models are full of variables that no tuple needs: abstract
// features, copies of others, and the helpers of a translation to clauses. CaDiCaL eliminates those that it can.
#pragma once

#include "model/clauses/sat_solver.hpp"
#include "model/tuples/instance.hpp"
#include "solvers/strategy/incumbent.hpp"

namespace covsat::internal {

class Reduction {
 public:
  /// Nothing if too little would be saved. The model must have no negative values.
  static std::optional<Reduction> of(const Instance& whole, const Stop& stop);

  [[nodiscard]] const Instance& instance() const { return *instance_; }
  /// Valid rows of the whole model that cover the same tuples.
  [[nodiscard]] Suite restore(const Suite& rows) const;
  [[nodiscard]] Bound restore(Bound bound) const;

 private:
  Reduction(const Instance& whole, std::vector<Relation> relations, std::vector<char> is_kept, const Stop& stop);

  void number_variables(const std::vector<char>& is_kept);
  [[nodiscard]] SatSolver::Simplified simplify(const std::vector<char>& is_kept, const Stop& stop) const;
  [[nodiscard]] Model model_of(const std::vector<Clause>& clauses, const std::vector<int>& place_of) const;
  void restore_batch(std::span<const Row> rows, Suite& restored) const;

  const Instance* whole_;
  std::vector<Lit> literal_of_;    // by symbol of the whole
  std::vector<Symbol> symbol_of_;  // by variable: the one that it stands for when true
  std::vector<int> columns_;       // of the whole, for each parameter of the smaller model
  std::vector<std::pair<Clause, Clause>> repairs_;
  std::unique_ptr<Instance> instance_;
};

}  // namespace covsat::internal
