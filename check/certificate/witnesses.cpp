#include "check/certificate/witnesses.hpp"

#include "check/suite/valid_rows.hpp"

namespace covsat::internal {
namespace {

constexpr int kMostKnownWitnesses = 4096;
constexpr int kWitnessesJudgedAtOnce = 256;

std::vector<int> first_symbols_of(const Model& model) {
  std::vector<int> first{0};
  for (const Parameter& parameter : model.parameters) first.push_back(first.back() + parameter.size());
  return first;
}

}  // namespace

Witnesses::Witnesses(const Model& model, const RuleFormula& rules, const Stop& stop)
    : model_(model),
      rules_(rules),
      stop_(stop.without_deadline()),
      first_symbol_(first_symbols_of(model)),
      known_(first_symbol_.back() + 1) {
  solver_.reserve(rules.variables());
  for (const std::vector<int>& clause : rules.clauses()) solver_.add(clause);
}

/// The solver then prefers some other values, so that one test serves many tuples.
Row Witnesses::take_test() {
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

bool Witnesses::find(const Combination& values, bool is_positive) {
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

void Witnesses::evaluate() {
  Workers alone(1);
  if (!rows_breaking_constraints(model_, std::exchange(unjudged_, {}), alone).empty())
    throw Error(Fault::internal, "the test proposed for a tuple of a certificate breaks a rule");
}

}  // namespace covsat::internal
