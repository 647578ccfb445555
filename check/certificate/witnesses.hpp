// Shows tuples to be allowed. A SAT solver proposes a test for each, and the model's own expressions judge it.
#pragma once

#include "base/random.hpp"
#include "check/certificate/certificate.hpp"
#include "check/suite/rule_formula.hpp"
#include "check/suite/verifier.hpp"
#include "model/clauses/sat_solver.hpp"
#include "model/oracle/row_index.hpp"

namespace covsat::internal {

class Witnesses {
 public:
  Witnesses(const Model& model, const RuleFormula& rules, const Stop& stop)
      : model_(model),
        rules_(rules),
        stop_(stop.without_deadline()),
        first_symbol_(first_symbols_of(model)),
        known_(first_symbol_.back() + 1) {
    solver_.reserve(rules.variables());
    for (const std::vector<int>& clause : rules.clauses()) solver_.add(clause);
  }

  /// Whether a test holds the values, and no negative one if `is_positive`. A yes stands once `evaluate` has returned.
  bool find(const Combination& values, bool is_positive) {
    std::vector<Symbol> symbols;
    std::vector<int> literals;
    for (const auto& [parameter, value] : values) {
      literals.push_back(rules_.has_value(parameter, value));
      if (rules_.is_constrained(parameter)) symbols.push_back(first_symbol_[parameter] + value);
    }
    if (is_positive) {
      symbols.push_back(first_symbol_.back());
      literals.push_back(rules_.is_positive());
    }
    if (known_.covers(symbols)) return true;
    const SatSolver::Result result = solver_.solve(literals, stop_);
    stop_.throw_if_cancelled();
    if (result != SatSolver::Result::satisfiable) return false;

    Row test = take_test();
    const int negative_cells = count_of(model_.negative_cells(test));
    const auto is_held = [&](const ParameterValue& cell) { return test[cell.parameter] == cell.value; };
    if (negative_cells > (is_positive ? 0 : 1) || !std::ranges::all_of(values, is_held))
      throw Error(Fault::internal, "the test proposed for a tuple of a certificate does not hold it");
    if (known_.rows() < kMostKnownWitnesses) {
      const int row = known_.add({});
      for (int parameter = 0; parameter < model_.size(); ++parameter)
        known_.set(row, first_symbol_[parameter] + test[parameter]);
      if (negative_cells == 0) known_.set(row, first_symbol_.back());
    }
    unjudged_.push_back(std::move(test));
    if (count_of(unjudged_) == kWitnessesJudgedAtOnce) evaluate();
    return true;
  }

  /// Judges the tests found since the last call, many at a time.
  void evaluate() {
    Workers alone(1);
    if (!broken_constraints(model_, std::exchange(unjudged_, {}), alone).empty())
      throw Error(Fault::internal, "the test proposed for a tuple of a certificate breaks a rule");
  }

 private:
  static constexpr int kMostKnownWitnesses = 4096;
  static constexpr int kWitnessesJudgedAtOnce = 256;

  static std::vector<int> first_symbols_of(const Model& model) {
    std::vector<int> first{0};
    for (const Parameter& parameter : model.parameters) first.push_back(first.back() + parameter.size());
    return first;
  }

  /// The solver then prefers some other values, so that one test serves many tuples.
  Row take_test() {
    constexpr int kParametersVaried = 200;
    Row test(model_.size());
    for (int parameter = 0; parameter < model_.size(); ++parameter) {
      int& value = test[parameter];
      while (value + 1 < model_.parameters[parameter].size() && !solver_.is_true(rules_.has_value(parameter, value)))
        ++value;
    }
    for (int varied = 0; varied < std::min(model_.size(), kParametersVaried); ++varied) {
      const int parameter = random_.below(model_.size());
      const int drawn = random_.below(model_.parameters[parameter].size());
      for (int value = 0; value < model_.parameters[parameter].size(); ++value)
        solver_.prefer(value == drawn ? rules_.has_value(parameter, value) : -rules_.has_value(parameter, value));
    }
    return test;
  }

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
