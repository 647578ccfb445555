#include "model/rules/expression.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace covsat::internal {

Number calculate(Op op, const Number& left, const Number& right) {
  assert(is_arithmetic(op));
  if (op == Op::sum || op == Op::difference) return op == Op::sum ? left + right : left - right;
  if (op == Op::product || op == Op::ratio) return op == Op::product ? left * right : left / right;
  const Number quotient = (left / right).truncated();
  return op == Op::quotient ? quotient : left - quotient * right;
}

bool compare(Op op, const Number& left, const Number& right) {
  assert(is_comparison(op));
  if (!left || !right) return false;
  if (op == Op::equal) return left == right;
  return op == Op::less ? left < right : !(right < left);
}

int Expression::add(Node node) {
  assert(std::ranges::all_of(node.operands, [&](int operand) { return operand >= 0 && operand <= root(); }));
  nodes_.push_back(std::move(node));
  return root();
}

int Expression::member(int parameter, Bits values) {
  return add({.op = Op::member, .parameter = parameter, .values = std::move(values)});
}

int Expression::has_value(int parameter, int domain, int value, bool has) {
  Bits values = has ? Bits(words_for(domain)) : first_bits(domain);
  values[word_of(value)] ^= bit_of(value);
  return member(parameter, std::move(values));
}

int Expression::typed(Comparison comparison) {
  comparisons_.push_back(std::move(comparison));
  return add({.op = Op::typed, .detail = count_of(comparisons_) - 1});
}

int Expression::constant(Number number) {
  constants_.push_back(number);
  return add({.op = Op::constant, .detail = count_of(constants_) - 1});
}

int Expression::copy(const Expression& from, const Node& node, std::vector<int> operands) {
  if (node.op == Op::constant) return constant(from.constant_of(node));
  if (node.op == Op::typed) return typed(from.comparison_of(node));
  return node.parameter >= 0 ? add(node) : combine(node.op, std::move(operands));
}

bool Expression::names(int parameter) const {
  const auto compares_it = [&](const Comparison& one) { return one.parameter == parameter || one.other == parameter; };
  return std::ranges::count(nodes_, parameter, &Node::parameter) > 0 || std::ranges::any_of(comparisons_, compares_it);
}

int Expression::parameter(int parameter) { return add({.op = Op::parameter, .parameter = parameter}); }

int Expression::combine(Op op, std::vector<int> operands) {
  int depth = 0;
  for (const int operand : operands) depth = std::max(depth, nodes_[operand].depth);
  return add({.op = op, .depth = depth + 1, .operands = std::move(operands)});
}

int Expression::chain(Op op, int left, int right, bool merges_right) {
  Node merged{.op = op};
  for (const int side : {left, right}) {
    Node& node = nodes_[side];
    const bool is_merged = node.op == op && (side == left || merges_right);
    merged.depth = std::max(merged.depth, is_merged ? node.depth : node.depth + 1);
    std::vector<int> operands = is_merged ? std::exchange(node.operands, {}) : std::vector<int>{side};
    if (merged.operands.empty()) {
      merged.operands = std::move(operands);
    } else {
      merged.operands.insert(merged.operands.end(), operands.begin(), operands.end());
    }
  }
  return add(std::move(merged));
}

}  // namespace covsat::internal
