// The model's rules as Boolean clauses, for the checkers. It is made straight from the expressions and shares no code
// with the search's clauses, so that one fault cannot hide in both.
#pragma once

#include "model/model.hpp"

namespace covsat::internal {

/// Its models are the valid rows. Literals are as in DIMACS.
class RuleFormula {
 public:
  static constexpr int kTrue = 1;

  explicit RuleFormula(const Model& model);

  [[nodiscard]] int variables() const { return variables_; }
  [[nodiscard]] const std::vector<std::vector<int>>& clauses() const { return clauses_; }
  [[nodiscard]] int has_value(int parameter, int value) const { return values_[parameter][value]; }
  /// The same rules, with each long list of one parameter's values as a few ranges, which propagate far faster.
  /// Certificates number the clauses as `clauses` has them.
  [[nodiscard]] std::vector<std::vector<int>> short_clauses() const;
  /// Implies that the row has no negative value.
  [[nodiscard]] int is_positive() const { return is_positive_; }
  /// False if no rule names the parameter and none of its values is negative or blank.
  [[nodiscard]] bool is_constrained(int parameter) const { return is_constrained_[parameter]; }

 private:
  class Translation;

  int new_variable() { return ++variables_; }
  /// Literals of which exactly one is true.
  std::vector<int> new_choice(int count);
  void allow_at_most_one(const std::vector<int>& literals);

  static constexpr int kMostPairwise = 16;

  std::size_t first_rule_ = 0;  // after the clauses that give each parameter one value
  int variables_ = kTrue;
  int is_positive_ = kTrue;
  std::vector<std::vector<int>> clauses_{{kTrue}};
  std::vector<std::vector<int>> values_;
  std::vector<bool> is_constrained_;
};

}  // namespace covsat::internal
