// Questions about a formula that one pass over its clauses answers.
#pragma once

#include "generator/encoding/sink.hpp"

namespace covsat::internal {

struct FormulaSize {
  int variables = 0;
  std::int64_t hard_clauses = 0;
  std::int64_t soft_clauses = 0;
  std::int64_t literals = 0;
  Weight total_weight = 0;
  Weight least_weight = 0;
  Weight greatest_weight = 0;

  [[nodiscard]] std::int64_t clauses() const { return hard_clauses + soft_clauses; }
  [[nodiscard]] Weight top() const { return total_weight + 1; }
  [[nodiscard]] bool is_weighted() const { return least_weight != greatest_weight; }
};

FormulaSize measure(const ClauseSource& source, const Stop& stop = {});

/// Truth values by variable. Variables past the end are false, since solvers leave out those they never saw.
class Assignment {
 public:
  Assignment() = default;
  explicit Assignment(int variables) : values_(static_cast<std::size_t>(variables) + 1) {}

  [[nodiscard]] int variables() const { return count_of(values_) - 1; }
  [[nodiscard]] bool is_true(Lit literal) const {
    const auto variable = static_cast<std::size_t>(std::abs(literal));
    return (variable < values_.size() && values_[variable]) == (literal > 0);
  }
  [[nodiscard]] bool satisfies(Lits clause) const {
    return std::ranges::any_of(clause, [&](Lit literal) { return is_true(literal); });
  }
  void set(Lit literal) {
    const auto variable = static_cast<std::size_t>(std::abs(literal));
    if (variable >= values_.size()) values_.resize(variable + 1);
    values_[variable] = literal > 0;
  }

 private:
  std::vector<bool> values_{false};
};

struct Evaluation {
  std::int64_t broken_hard_clauses = 0;
  Weight cost = 0;
};

Evaluation evaluate(const ClauseSource& source, const Assignment& assignment);

}  // namespace covsat::internal
