#include "solvers/sat/algorithms.hpp"
#include "solvers/sat/loaded_formula.hpp"

namespace covsat::internal {
namespace {

class Wpm1 {
 public:
  Wpm1(const ClauseSource& source, const MaxSatRun& run) : formula_(source, run) {
    for (const LoadedFormula::Soft& soft : formula_.softs()) add_soft(soft.weight, soft.clause);
  }

  MaxSatResult solve() {
    // The first stratum is empty: it tests the hard clauses, and gives a first model.
    for (Weight stratum = std::numeric_limits<Weight>::max();;) {
      std::vector<Lit> assumptions;
      for (const Soft& soft : softs_) {
        if (soft.weight >= stratum) assumptions.push_back(soft.selector);
      }
      const SatSolver::Result result = formula_.solve(assumptions);
      if (result == SatSolver::Result::unsatisfiable && !formula_.best().model) return {Outcome::unsatisfiable};
      if (result == SatSolver::Result::unknown) break;
      if (result == SatSolver::Result::unsatisfiable) {
        relax_core(stratum);
      } else {
        if (!formula_.keep_model()) break;
        stratum = next_stratum(stratum);
      }
      if (stratum == 0 || formula_.best().cost <= lower_bound_) break;
    }
    return formula_.finish(lower_bound_);
  }

 private:
  struct Soft {
    Weight weight;
    Clause clause;
    Lit selector;  // assumed, to make the clause hold
  };

  void add_soft(Weight weight, Clause clause) {
    const Lit selector = formula_.new_variable();
    formula_.solver().freeze(selector);
    softs_.push_back({weight, clause, selector});
    clause.push_back(-selector);
    formula_.hard(clause);
  }

  [[nodiscard]] Weight next_stratum(Weight stratum) const {
    Weight next = 0;
    for (const Soft& soft : softs_) next = soft.weight < stratum ? std::max(next, soft.weight) : next;
    return next;
  }

  /// Splits each clause of the core: a copy of the least weight may be broken, and the rest of the weight stays.
  void relax_core(Weight stratum) {
    std::vector<std::size_t> core;
    Weight least = std::numeric_limits<Weight>::max();
    for (std::size_t index = 0; index < softs_.size(); ++index) {
      if (softs_[index].weight < stratum || !formula_.solver().is_to_blame(softs_[index].selector)) continue;
      core.push_back(index);
      least = std::min(least, softs_[index].weight);
    }
    if (core.empty()) throw Error(Fault::internal, "WPM1 found an empty core");
    lower_bound_ += least;
    Clause relaxers;
    for (const std::size_t index : core) {
      Clause relaxed = softs_[index].clause;
      relaxed.push_back(relaxers.emplace_back(formula_.new_variable()));
      if ((softs_[index].weight -= least) == 0) formula_.hard({-softs_[index].selector});
      add_soft(least, std::move(relaxed));
    }
    std::erase_if(softs_, [](const Soft& soft) { return soft.weight == 0; });
    require_exactly_one(relaxers);
  }

  void require_exactly_one(const Clause& literals) {
    formula_.hard(literals);
    Lit some_earlier = literals[0];
    for (std::size_t index = 1; index < literals.size(); ++index) {
      const Lit some_so_far = formula_.new_variable();
      formula_.hard({-some_earlier, -literals[index]});
      formula_.hard({-some_earlier, some_so_far});
      formula_.hard({-literals[index], some_so_far});
      some_earlier = some_so_far;
    }
  }

  LoadedFormula formula_;
  std::vector<Soft> softs_;
  Weight lower_bound_ = 0;
};

}  // namespace

MaxSatResult solve_wpm1(const ClauseSource& source, const MaxSatRun& run) { return Wpm1(source, run).solve(); }

}  // namespace covsat::internal
