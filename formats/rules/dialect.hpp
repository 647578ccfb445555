// What differs between the languages of rules, once their tokens are read: a table of operators, and two policies.
#pragma once

#include "formats/rules/syntax_tree.hpp"

namespace covsat::internal {

struct RuleDialect {
  struct Entry {
    std::vector<std::string_view> spellings;
    int precedence;  // higher binds tighter
    Operator op;

    [[nodiscard]] bool is_prefix() const {
      return op == Operator::negation || op == Operator::minus || op == Operator::plus;
    }
  };

  static constexpr int kComparison = 5;

  std::vector<Entry> operators;
  /// Whether 3 / 2 is 1.5. Otherwise it is 1, and only a decimal on either side keeps the fraction.
  bool divides_exactly = false;
  /// An AND or OR on the right of its like joins it from this depth on. Stored certificates rest on the shape of a
  /// rule.
  int depth_that_merges = 0;
};

const RuleDialect& dialect_of(Language language);

}  // namespace covsat::internal
