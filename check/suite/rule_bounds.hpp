// Refutes by the least and the most that each term of a rule can come to. That sees at once that 40 terms pass a limit,
// which takes a SAT solver minutes on the clauses of the sum.
#pragma once

#include <functional>

#include "model/model.hpp"

namespace covsat::internal {

class RuleBounds {
 public:
  using IsPossible = std::function<bool(int parameter, int value)>;

  explicit RuleBounds(const Model& model);

  /// Whether some rule with arithmetic is false for all choices of the possible values. A no proves nothing.
  [[nodiscard]] bool refutes(const IsPossible& is_possible) const;

 private:
  std::vector<Expression> rules_;
  std::vector<std::vector<Number>> numbers_;  // by parameter, for those in arithmetic
};

}  // namespace covsat::internal
