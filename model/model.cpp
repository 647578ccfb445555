#include "model/model.hpp"

#include <algorithm>
#include <cmath>

namespace covsat::internal {
namespace {

/// Conditions evaluate to 0 or 1.
Number evaluate(const Node& node, const std::vector<Number>& results, const Model& model, const Row& row) {
  const auto operand = [&](int index) { return results[node.operands[index]]; };
  const auto is_true = [&](int index) { return results[index] == 1; };
  const auto truth = [](bool holds) { return Number(holds ? 1 : 0); };
  switch (node.op) {
    case Op::member:
      return truth(test_bit(node.values.data(), row[node.parameter]));
    case Op::negation:
      return truth(operand(0) == 0);
    case Op::all:
      return truth(std::ranges::all_of(node.operands, is_true));
    case Op::any:
      return truth(std::ranges::any_of(node.operands, is_true));
    case Op::same:
      return truth(operand(0) == operand(1));
    case Op::equal:
    case Op::less:
    case Op::at_most:
      return truth(compare(node.op, operand(0), operand(1)));
    case Op::constant:
      return node.constant;
    case Op::parameter:
      return static_cast<std::int64_t>(model.parameters[node.parameter].values[row[node.parameter]].number);
    default:
      return calculate(node.op, operand(0), operand(1));
  }
}

}  // namespace

Bits Parameter::negative_values() const {
  Bits negative(words_for(size()));
  for (int value = 0; value < size(); ++value) {
    if (values[value].negative) set_bit(negative.data(), value);
  }
  return negative;
}

bool Parameter::has_whole_numbers() const {
  return type == Type::number && std::ranges::all_of(values, [](const Value& value) {
           return std::fabs(value.number) < 0x1p63L && value.number == std::floor(value.number);
         });
}

std::vector<int> Model::inputs() const {
  std::vector<int> found;
  for (int parameter = 0; parameter < size(); ++parameter) {
    if (parameters[parameter].role == Role::input) found.push_back(parameter);
  }
  return found;
}

std::vector<std::string> Model::parameter_names() const {
  std::vector<std::string> names;
  for (const Parameter& parameter : parameters) names.push_back(parameter.name);
  return names;
}

bool Model::has_negative_values() const { return std::ranges::any_of(parameters, &Parameter::has_negative_value); }

bool Model::has_conditional_parameters() const { return std::ranges::any_of(parameters, &Parameter::is_conditional); }

std::vector<int> Model::negative_cells(const Row& row) const {
  std::vector<int> found;
  for (int parameter = 0; parameter < size(); ++parameter) {
    if (row[parameter] != kFree && parameters[parameter].values[row[parameter]].negative) found.push_back(parameter);
  }
  return found;
}

std::string Model::shown(int parameter, int value) const {
  const Value& chosen = parameters[parameter].values[value];
  return chosen.negative ? negative_mark + chosen.text : chosen.text;
}

std::vector<int> broken_constraints(const Model& model, const Row& row) {
  std::vector<int> broken;
  std::vector<Number> results;
  for (int index = 0; index < count_of(model.constraints); ++index) {
    results.clear();
    for (const Node& node : model.constraints[index].expression.nodes()) {
      results.push_back(evaluate(node, results, model, row));
    }
    if (results.back() != 1) broken.push_back(index);
  }
  return broken;
}

}  // namespace covsat::internal
