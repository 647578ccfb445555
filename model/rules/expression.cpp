#include "model/rules/expression.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <utility>

namespace covsat::internal {

Number calculate(Op op, Number left, Number right) {
  assert(is_arithmetic(op));
  if (!left || !right) return std::nullopt;
  std::int64_t result = 0;
  bool undefined = false;
  if (op == Op::sum) {
    undefined = __builtin_add_overflow(*left, *right, &result);
  } else if (op == Op::difference) {
    undefined = __builtin_sub_overflow(*left, *right, &result);
  } else if (op == Op::product) {
    undefined = __builtin_mul_overflow(*left, *right, &result);
  } else {
    undefined = *right == 0 || (*right == -1 && *left == std::numeric_limits<std::int64_t>::min());
    if (!undefined) result = op == Op::quotient ? *left / *right : *left % *right;
  }
  return undefined ? std::nullopt : Number(result);
}

bool compare(Op op, Number left, Number right) {
  assert(is_comparison(op));
  if (!left || !right) return false;
  if (op == Op::equal) return *left == *right;
  return op == Op::less ? *left < *right : *left <= *right;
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

int Expression::constant(std::int64_t number) { return add({.op = Op::constant, .constant = number}); }

int Expression::parameter(int parameter) { return add({.op = Op::parameter, .parameter = parameter}); }

int Expression::combine(Op op, std::vector<int> operands) {
  int depth = 0;
  for (const int operand : operands) depth = std::max(depth, nodes_[operand].depth);
  return add({.op = op, .depth = depth + 1, .operands = std::move(operands)});
}

int Expression::chain(Op op, int left, int right) {
  Node merged{.op = op};
  for (const int side : {left, right}) {
    Node& node = nodes_[side];
    merged.depth = std::max(merged.depth, node.op == op ? node.depth : node.depth + 1);
    std::vector<int> operands = node.op == op ? std::exchange(node.operands, {}) : std::vector<int>{side};
    if (merged.operands.empty()) {
      merged.operands = std::move(operands);
    } else {
      merged.operands.insert(merged.operands.end(), operands.begin(), operands.end());
    }
  }
  return add(std::move(merged));
}

}  // namespace covsat::internal
