// Shows tuples to be allowed. A SAT solver proposes a test for each, and the model's own expressions judge it.
#pragma once

#include "base/random.hpp"
#include "check/certificate/certificate.hpp"
#include "check/suite/rule_formula.hpp"
#include "model/clauses/sat_solver.hpp"
#include "model/oracle/row_index.hpp"

namespace covsat::internal {

class Witnesses {
 public:
  Witnesses(const Model& model, const RuleFormula& rules, const Stop& stop);

  /// Whether a test holds the values, and no negative one if `is_positive`. A yes stands once `evaluate` has returned.
  bool find(const Combination& values, bool is_positive);
  /// Judges the tests found since the last call, many at a time.
  void evaluate();

 private:
  Row take_test();

  const Model& model_;
  const RuleFormula& rules_;
  Stop stop_;
  SatSolver solver_{SatSolver::Use::many_small_queries};
  std::vector<int> first_symbol_;  // by parameter, and then the one for "no negative value"
  RowIndex known_;
  Suite unjudged_;
  Random random_{1};
};

}  // namespace covsat::internal
