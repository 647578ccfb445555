// A typed rule: what its author meant, with every name looked up and every order chosen.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/bits.hpp"
#include "model/values/number.hpp"
#include "model/values/type.hpp"

namespace covsat::internal {

enum class Op : std::uint8_t {
  // Conditions on values
  member,  // the parameter has one of some values
  typed,   // a `Comparison` holds
  // Conditions on conditions
  negation,
  all,  // true if it has no operand
  any,  // false if it has none
  same,
  // Conditions on numbers. Where one of them is nothing, they are false.
  equal,
  less,
  at_most,
  // Numbers
  constant,
  parameter,
  sum,
  difference,
  product,
  ratio,
  quotient,  // rounded toward zero
  remainder,
};

constexpr bool is_comparison(Op op) { return op == Op::equal || op == Op::less || op == Op::at_most; }
constexpr bool divides(Op op) { return op == Op::ratio || op == Op::quotient || op == Op::remainder; }
constexpr bool is_arithmetic(Op op) {
  return op == Op::sum || op == Op::difference || op == Op::product || divides(op);
}
/// Otherwise it gives true or false.
constexpr bool gives_number(Op op) { return op == Op::constant || op == Op::parameter || is_arithmetic(op); }
constexpr bool takes_numbers(Op op) { return is_comparison(op) || is_arithmetic(op); }

Number calculate(Op op, const Number& left, const Number& right);
bool compare(Op op, const Number& left, const Number& right);

enum class Comparator : std::uint8_t { equal, unequal, less, at_most, greater, at_least, like };

/// A parameter's value against a literal, or against the value of another parameter.
struct Comparison {
  int parameter;
  Comparator comparator;
  std::string literal = {};
  int other = -1;                   // the parameter in place of the literal
  Type type = Type::text;           // whose order it goes by
  int listing = -1;                 // for `ordered`: the parameter whose list gives the order
  bool skips_placeholders = false;  // for `text`, where they would else have a place
};

struct Node {
  Op op = Op::all;
  int depth = 1;
  int parameter = -1;  // member, parameter
  int detail = -1;     // constant, typed: its place in a list of the expression
  Bits values = {};    // member: the values that make it true
  std::vector<int> operands = {};
};

/// A tree stored flat. Operands come before their node, and the root is last.
class Expression {
 public:
  int member(int parameter, Bits values);
  /// Whether the parameter has, or has not, this one of its `domain` values.
  int has_value(int parameter, int domain, int value, bool has = true);
  int truth(bool holds) { return combine(holds ? Op::all : Op::any, {}); }
  int typed(Comparison comparison);
  int constant(Number number);
  int parameter(int parameter);
  int combine(Op op, std::vector<int> operands);
  int negation(int operand) { return combine(Op::negation, {operand}); }

  /// `all` or `any` of two nodes that are used nowhere else, merged so that long chains stay shallow.
  /// Without `merges_right`, the right one stays a node of its own.
  int chain(Op op, int left, int right, bool merges_right = true);
  /// A node of another expression, with these operands in place of its own.
  int copy(const Expression& from, const Node& node, std::vector<int> operands);

  [[nodiscard]] const Number& constant_of(const Node& node) const { return constants_[node.detail]; }
  [[nodiscard]] const Comparison& comparison_of(const Node& node) const { return comparisons_[node.detail]; }
  [[nodiscard]] const std::vector<Comparison>& comparisons() const { return comparisons_; }
  [[nodiscard]] bool names(int parameter) const;

  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] const Node& operator[](int node) const { return nodes_[node]; }
  [[nodiscard]] int root() const { return count_of(nodes_) - 1; }

 private:
  int add(Node node);

  std::vector<Node> nodes_;
  std::vector<Number> constants_;
  std::vector<Comparison> comparisons_;
};

}  // namespace covsat::internal
