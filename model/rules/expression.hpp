#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/bits.hpp"

namespace covsat::internal {

enum class Op : std::uint8_t {
  member,
  negation,
  all,  // true if it has no operand
  any,  // false if it has none
  same,
  equal,
  less,
  at_most,
  constant,
  parameter,
  sum,
  difference,
  product,
  quotient,
  remainder,
};

constexpr bool is_comparison(Op op) { return op == Op::equal || op == Op::less || op == Op::at_most; }
constexpr bool is_arithmetic(Op op) {
  return op == Op::sum || op == Op::difference || op == Op::product || op == Op::quotient || op == Op::remainder;
}
/// Otherwise it gives true or false.
constexpr bool gives_number(Op op) { return op == Op::constant || op == Op::parameter || is_arithmetic(op); }
constexpr bool takes_numbers(Op op) { return is_comparison(op) || is_arithmetic(op); }

/// A whole number, or nothing after a division by zero or an overflow. A comparison with nothing is false.
using Number = std::optional<std::int64_t>;

Number calculate(Op op, Number left, Number right);
bool compare(Op op, Number left, Number right);

struct Node {
  Op op = Op::all;
  int depth = 1;
  int parameter = -1;         // member, parameter
  std::int64_t constant = 0;  // constant
  Bits values = {};           // member: the values that make it true
  std::vector<int> operands = {};
};

/// A tree stored flat. Operands come before their node, and the root is last.
class Expression {
 public:
  int member(int parameter, Bits values);
  /// Whether the parameter has, or has not, this one of its `domain` values.
  int has_value(int parameter, int domain, int value, bool has = true);
  int truth(bool holds) { return combine(holds ? Op::all : Op::any, {}); }
  int constant(std::int64_t number);
  int parameter(int parameter);
  int combine(Op op, std::vector<int> operands);
  int negation(int operand) { return combine(Op::negation, {operand}); }

  /// `all` or `any` of two nodes that are used nowhere else, merged so that long chains stay shallow.
  int chain(Op op, int left, int right);

  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] const Node& operator[](int node) const { return nodes_[node]; }
  [[nodiscard]] int root() const { return count_of(nodes_) - 1; }

 private:
  int add(Node node);

  std::vector<Node> nodes_;
};

}  // namespace covsat::internal
