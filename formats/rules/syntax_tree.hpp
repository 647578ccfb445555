// A rule as it is written, in any dialect. Nothing in it has been looked up, and nothing has a meaning yet.
#pragma once

#include "base/bits.hpp"
#include "formats/rules/lexer.hpp"

namespace covsat::internal {

enum class Operator : std::uint8_t {
  none,  // a word, a name or a literal
  negation,
  all,
  any,
  implies,
  same,
  if_then,  // with an ELSE as its third operand, if there is one
  equal,
  unequal,
  less,
  at_most,
  greater,
  at_least,
  among,  // the first operand is one of the others
  like,
  minus,  // as a sign
  plus,
  sum,
  difference,
  product,
  division,
  remainder,
  call,  // of the function that its token names
};

constexpr bool joins_conditions(Operator op) {
  using enum Operator;
  return op == negation || op == all || op == any || op == implies || op == same || op == if_then;
}
constexpr bool orders(Operator op) {
  using enum Operator;
  return op == less || op == at_most || op == greater || op == at_least;
}
constexpr bool compares(Operator op) { return op == Operator::equal || op == Operator::unequal || orders(op); }
/// From two numbers; a sign does not count.
constexpr bool calculates(Operator op) {
  using enum Operator;
  return op == sum || op == difference || op == product || op == division || op == remainder;
}

struct Term {
  Token token;
  Operator op = Operator::none;
  std::vector<int> operands = {};
};

/// Stored flat, so that no nesting in a file can overflow the stack. Operands come before their term.
struct SyntaxTree {
  Language language;
  const Excerpt* excerpt;  // which the offsets of tokens point into
  std::vector<Term> terms = {};
  std::string text = {};  // for messages
  Position where = {};

  int add(Term term) {
    terms.push_back(std::move(term));
    return root();
  }
  [[nodiscard]] int root() const { return count_of(terms) - 1; }
  [[nodiscard]] Position position(const Token& token) const { return excerpt->position(token.offset); }
  [[noreturn]] void fail(const Token& token, const std::string& message) const {
    throw Error(Fault::constraints, position(token), message);
  }
};

}  // namespace covsat::internal
