#include "check/suite/rule_formula.hpp"

#include <map>

#include "model/meaning/value_sets.hpp"

namespace covsat::internal {

/// One constraint, with a variable for each node that needs one.
class RuleFormula::Translation {
 public:
  Translation(RuleFormula& formula, const Model& model, const Expression& expression)
      : formula_(formula), model_(model), expression_(expression), literals_(expression.nodes().size()) {}

  void require(int index, bool holds) {
    const Node& node = expression_[index];
    if (node.op == Op::negation) {
      require(node.operands[0], !holds);
    } else if (node.op == (holds ? Op::all : Op::any)) {
      for (const int operand : node.operands) require(operand, holds);
    } else {
      std::vector<int> clause;
      add_alternatives(clause, index, holds);
      add(std::move(clause));
    }
  }

 private:
  /// A number: exactly one of the literals is true, and it has the number at that place.
  struct Term {
    std::vector<int> literals;
    std::vector<Number> numbers;
  };

  void add(std::vector<int> clause) { formula_.clauses_.push_back(std::move(clause)); }

  void add_alternatives(std::vector<int>& clause, int index, bool holds) {
    const Node& node = expression_[index];
    if (node.op == Op::negation) {
      add_alternatives(clause, node.operands[0], !holds);
    } else if (node.op == (holds ? Op::any : Op::all)) {
      for (const int operand : node.operands) add_alternatives(clause, operand, holds);
    } else {
      clause.push_back(holds ? literal(index) : -literal(index));
    }
  }

  int any_of(std::vector<int> literals) {
    if (literals.size() <= 1) return literals.empty() ? -kTrue : literals[0];
    const int any = formula_.new_variable();
    for (const int one : literals) add({-one, any});
    literals.push_back(-any);
    add(std::move(literals));
    return any;
  }

  /// Whether the true one of a choice is at a place that `is_wanted`.
  template <class IsWanted>
  int among(const std::vector<int>& choice, IsWanted is_wanted) {
    std::vector<int> wanted;
    std::vector<int> others;
    for (int place = 0; place < count_of(choice); ++place)
      (is_wanted(place) ? wanted : others).push_back(choice[place]);
    if (wanted.size() <= 1 || others.size() <= 1) return wanted.size() <= 1 ? any_of(wanted) : -any_of(others);
    const int is_among = any_of(std::move(wanted));
    for (const int other : others) add({-other, -is_among});
    return is_among;
  }

  const std::vector<int>& values_of(int parameter) {
    formula_.is_constrained_[parameter] = true;
    return formula_.values_[parameter];
  }

  int literal(int index) {
    if (literals_[index] == 0) literals_[index] = translate(expression_[index]);
    return literals_[index];
  }

  int translate(const Node& node) {
    if (node.op == Op::member)
      return among(values_of(node.parameter), [&](int value) { return test_bit(node.values.data(), value); });
    if (is_comparison(node.op)) return comparison(node);
    std::vector<int> operands;
    for (const int operand : node.operands)
      operands.push_back(node.op == Op::any ? literal(operand) : -literal(operand));
    if (node.op == Op::negation) return operands[0];
    if (node.op != Op::same) return node.op == Op::any ? any_of(operands) : -any_of(operands);
    const int same = formula_.new_variable();
    for (const int sign : {1, -1}) {
      add({sign * operands[0], sign * operands[1], same});
      add({sign * operands[0], -sign * operands[1], -same});
    }
    return same;
  }

  /// The choice that decides both terms, if one does.
  static const std::vector<int>* common_choice(const Term& left, const Term& right) {
    if (left.literals.size() == 1) return &right.literals;
    return right.literals.size() == 1 || left.literals == right.literals ? &left.literals : nullptr;
  }
  static Number number_at(const Term& term, int place) { return term.numbers[term.numbers.size() == 1 ? 0 : place]; }

  int comparison(const Node& node) {
    const Term& left = term(node.operands[0]);
    const Term& right = term(node.operands[1]);
    if (const std::vector<int>* choice = common_choice(left, right))
      return among(*choice,
                   [&](int place) { return compare(node.op, number_at(left, place), number_at(right, place)); });
    const int holds = formula_.new_variable();
    for (int first = 0; first < count_of(left.literals); ++first) {
      std::vector<int> if_holds{-left.literals[first], -holds};
      std::vector<int> if_fails{-left.literals[first], holds};
      for (int second = 0; second < count_of(right.literals); ++second) {
        (compare(node.op, left.numbers[first], right.numbers[second]) ? if_holds : if_fails)
            .push_back(right.literals[second]);
      }
      add(std::move(if_holds));
      add(std::move(if_fails));
    }
    return holds;
  }

  const Term& term(int index) {
    if (const auto known = terms_.find(index); known != terms_.end()) return known->second;
    const Node& node = expression_[index];
    Term result;
    if (node.op == Op::constant) {
      result = {{kTrue}, {expression_.constant_of(node)}};
    } else if (node.op == Op::parameter) {
      result = {values_of(node.parameter), model_.parameters[node.parameter].numbers()};
    } else {
      const Term& left = term(node.operands[0]);
      result = arithmetic(node.op, left, term(node.operands[1]));
    }
    return terms_[index] = std::move(result);
  }

  Term arithmetic(Op op, const Term& left, const Term& right) {
    Term result;
    if (const std::vector<int>* choice = common_choice(left, right)) {
      result.literals = *choice;
      for (int place = 0; place < count_of(*choice); ++place)
        result.numbers.push_back(calculate(op, number_at(left, place), number_at(right, place)));
      return result;
    }
    std::map<Number, int> literal_of;
    for (const Number& first : left.numbers) {
      for (const Number& second : right.numbers) literal_of.emplace(calculate(op, first, second), 0);
    }
    result.literals = formula_.new_choice(count_of(literal_of));
    for (auto& [number, is_result] : literal_of) {
      is_result = result.literals[result.numbers.size()];
      result.numbers.push_back(number);
    }
    for (int first = 0; first < count_of(left.literals); ++first) {
      for (int second = 0; second < count_of(right.literals); ++second) {
        add({-left.literals[first], -right.literals[second],
             literal_of[calculate(op, left.numbers[first], right.numbers[second])]});
      }
    }
    return result;
  }

  RuleFormula& formula_;
  const Model& model_;
  const Expression& expression_;
  std::vector<int> literals_;  // by node; 0 until it is needed
  std::map<int, Term> terms_;
};

RuleFormula::RuleFormula(const Model& model) : is_constrained_(model.size()) {
  for (const Parameter& parameter : model.parameters) values_.push_back(new_choice(parameter.size()));
  std::vector<int> negatives;
  for (int parameter = 0; parameter < model.size(); ++parameter) {
    is_constrained_[parameter] = model.parameters[parameter].is_conditional();
    for_each_bit(model.parameters[parameter].negative_values(), [&](int value) {
      negatives.push_back(has_value(parameter, value));
      is_constrained_[parameter] = true;
    });
  }
  if (!negatives.empty()) {
    negatives.push_back(is_positive_ = new_variable());
    allow_at_most_one(negatives);
  }
  first_rule_ = clauses_.size();
  ValueSets value_sets(model);
  for (const Constraint& constraint : model.constraints) {
    const Expression& rule = value_sets.of(constraint.expression);
    Translation(*this, model, rule).require(rule.root(), true);
  }
}

std::vector<std::vector<int>> RuleFormula::short_clauses() const {
  constexpr std::size_t kMostGaps = 4;
  std::map<int, const std::vector<int>*> large;  // by the variable of their last value
  for (const std::vector<int>& values : values_) {
    if (count_of(values) > kMostPairwise) large[values.back()] = &values;
  }
  std::vector<std::vector<int>> shorter(clauses_.begin(), clauses_.begin() + static_cast<std::ptrdiff_t>(first_rule_));
  for (const std::vector<int>& clause : std::span(clauses_).subspan(first_rule_)) {
    const auto found = count_of(clause) > kMostPairwise ? large.lower_bound(clause[clause.size() / 2]) : large.end();
    if (found == large.end()) {
      shorter.push_back(clause);
      continue;
    }
    const std::vector<int>& values = *found->second;
    const int size = count_of(values);
    std::vector<char> is_listed(size + 1);
    std::vector<int> rest;
    for (const int literal : clause) {
      const bool is_value = literal >= values[0] && literal <= values.back();
      if (is_value) is_listed[literal - values[0]] = 1;
      if (!is_value) rest.push_back(literal);
    }
    // The variables that `allow_at_most_one` adds after the values say that the value is this one or an earlier one.
    const auto is_at_most = [&](int value) { return value < 0 ? -kTrue : values.back() + 1 + value; };
    std::vector<std::vector<int>> by_gap;
    is_listed[size] = 1;
    for (int value = 0; value < size && by_gap.size() <= kMostGaps; ++value) {
      if (is_listed[value] != 0) continue;
      if (value == 0 || is_listed[value - 1] != 0) by_gap.emplace_back(rest).push_back(is_at_most(value - 1));
      if (is_listed[value + 1] != 0) by_gap.back().push_back(-is_at_most(value));
    }
    if (by_gap.size() > kMostGaps || rest.size() > clause.size() / 2) by_gap = {clause};
    std::ranges::move(by_gap, std::back_inserter(shorter));
  }
  return shorter;
}

std::vector<int> RuleFormula::new_choice(int count) {
  if (count == 1) return {kTrue};
  if (count == 2) {
    const int second = new_variable();
    return {-second, second};
  }
  std::vector<int> literals;
  while (count_of(literals) < count) literals.push_back(new_variable());
  clauses_.push_back(literals);
  allow_at_most_one(literals);
  return literals;
}

void RuleFormula::allow_at_most_one(const std::vector<int>& literals) {
  if (count_of(literals) <= kMostPairwise) {
    for (int second = 1; second < count_of(literals); ++second) {
      for (int first = 0; first < second; ++first) clauses_.push_back({-literals[first], -literals[second]});
    }
    return;
  }
  int some_earlier = -kTrue;
  for (const int literal : literals) {
    const int some_so_far = new_variable();
    clauses_.insert(clauses_.end(), {{-some_earlier, -literal}, {-some_earlier, some_so_far}, {-literal, some_so_far}});
    some_earlier = some_so_far;
  }
}

}  // namespace covsat::internal
