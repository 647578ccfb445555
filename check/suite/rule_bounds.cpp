#include "check/suite/rule_bounds.hpp"

#include <algorithm>
#include <array>

#include "model/meaning/value_sets.hpp"

namespace covsat::internal {
namespace {

/// What a node may come to. A condition is 0 or 1. Without ends, nothing is known.
struct Range {
  Number least = {};
  Number most = {};

  static Range of_truth(bool may_fail, bool may_hold) { return {may_fail ? 0 : 1, may_hold ? 1 : 0}; }
  [[nodiscard]] bool may_fail() const { return least == 0; }
  [[nodiscard]] bool may_hold() const { return most == 1; }
};

/// Each operation but the remainder is at its extremes where its operands are, unless a divisor can be 0.
Range range_of_arithmetic(Op op, const Range& left, const Range& right) {
  if (!left.least || !right.least) return {};
  const bool are_points = left.least == left.most && right.least == right.most;
  const bool may_divide_by_zero = divides(op) && !(Number(0) < right.least) && !(right.most < 0);
  if (may_divide_by_zero || (op == Op::remainder && !are_points)) return {};
  const std::array corners{calculate(op, left.least, right.least), calculate(op, left.least, right.most),
                           calculate(op, left.most, right.least), calculate(op, left.most, right.most)};
  const auto [least, most] = std::minmax_element(corners.begin(), corners.end());
  return {*least, *most};
}

Range range_of_comparison(Op op, const Range& left, const Range& right) {
  if (!left.least || !right.least) return Range::of_truth(true, true);
  if (op != Op::equal)
    return Range::of_truth(!compare(op, left.most, right.least), compare(op, left.least, right.most));
  return Range::of_truth(left.least != right.most || left.most != right.least,
                         !(left.most < right.least) && !(right.most < left.least));
}

Range range_of_logic(const Node& node, const std::vector<Range>& ranges) {
  const auto may_fail = [&](int operand) { return ranges[operand].may_fail(); };
  const auto may_hold = [&](int operand) { return ranges[operand].may_hold(); };
  const std::vector<int>& parts = node.operands;
  if (node.op == Op::all)
    return Range::of_truth(std::ranges::any_of(parts, may_fail), std::ranges::all_of(parts, may_hold));
  if (node.op == Op::any)
    return Range::of_truth(std::ranges::all_of(parts, may_fail), std::ranges::any_of(parts, may_hold));
  if (node.op == Op::negation) return Range::of_truth(may_hold(parts[0]), may_fail(parts[0]));
  return range_of_comparison(Op::equal, ranges[parts[0]], ranges[parts[1]]);
}

}  // namespace

RuleBounds::RuleBounds(const Model& model) : numbers_(model.size()) {
  ValueSets value_sets(model);
  for (const Constraint& constraint : model.constraints) {
    if (std::ranges::none_of(constraint.expression.nodes(), is_arithmetic, &Node::op)) continue;
    for (const Node& node : rules_.emplace_back(value_sets.of(constraint.expression)).nodes()) {
      if (node.parameter < 0) continue;
      const Parameter& parameter = model.parameters[node.parameter];
      if (node.op == Op::parameter) numbers_[node.parameter] = parameter.numbers();
      numbers_[node.parameter].resize(parameter.size());
    }
  }
}

bool RuleBounds::refutes(const IsPossible& is_possible) const {
  const auto range_of_values = [&](const Node& node) {
    std::optional<Range> range;
    for (int value = 0; value < count_of(numbers_[node.parameter]); ++value) {
      if (!is_possible(node.parameter, value)) continue;
      const Number number =
          node.op == Op::member ? Number(test_bit(node.values.data(), value) ? 1 : 0) : numbers_[node.parameter][value];
      // A value that is no number sorts first, and so leaves the range without its lower end.
      range = range ? Range{std::min(range->least, number), std::max(range->most, number)} : Range{number, number};
    }
    return range.value_or(Range::of_truth(true, true));
  };
  return std::ranges::any_of(rules_, [&](const Expression& rule) {
    std::vector<Range> ranges;
    try {
      for (const Node& node : rule.nodes()) {
        const auto operand = [&](int place) -> const Range& { return ranges[node.operands[place]]; };
        ranges.push_back(node.parameter >= 0       ? range_of_values(node)
                         : node.op == Op::constant ? Range{rule.constant_of(node), rule.constant_of(node)}
                         : is_arithmetic(node.op)  ? range_of_arithmetic(node.op, operand(0), operand(1))
                         : is_comparison(node.op)  ? range_of_comparison(node.op, operand(0), operand(1))
                                                   : range_of_logic(node, ranges));
      }
    } catch (const NumberOverflow&) {
      return false;  // the extremes of terms that share a parameter need not occur together
    }
    return !ranges.back().may_hold();
  });
}

}  // namespace covsat::internal
