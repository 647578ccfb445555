#include "check/certificate/refutation_formula.hpp"

#include "check/certificate/certificate.hpp"

namespace covsat::internal {

Cnf refutation_formula(const RuleFormula& rules, int rows, const Demands& scope, const std::vector<Demands>& pins,
                       const std::vector<Demands>& selection) {
  constexpr double kMostClauses = 1e8;
  if (rows * (1.0 * rules.variables() + count_of(rules.clauses()) + 8.0 * count_of(selection)) > kMostClauses)
    throw FalseCertificate("the formula of a refutation is too large to check");
  Cnf cnf{rows * rules.variables()};
  const auto in_row = [&](int row, int literal) { return literal + (literal > 0 ? row : -row) * rules.variables(); };
  for (int row = 0; row < rows; ++row) {
    for (std::vector<int> clause : rules.clauses()) {
      for (int& literal : clause) literal = in_row(row, literal);
      cnf.clauses.push_back(std::move(clause));
    }
    for (const int literal : scope) cnf.clauses.push_back({in_row(row, literal)});
    if (row >= count_of(pins)) continue;
    for (const int literal : pins[row]) cnf.clauses.push_back({in_row(row, literal)});
  }
  // Rows without a pin can be put in any order, so they are sorted by which tuples of the selection they cover.
  std::vector<int> is_tied_with_next(rows, RuleFormula::kTrue);
  for (const Demands& tuple : selection) {
    std::vector<int> covers;
    for (int row = 0; row < rows; ++row) {
      std::vector<int> unless_lacking{covers.emplace_back(++cnf.variables)};
      for (const int literal : tuple) {
        cnf.clauses.push_back({-covers[row], in_row(row, literal)});
        unless_lacking.push_back(-in_row(row, literal));
      }
      cnf.clauses.push_back(std::move(unless_lacking));
    }
    cnf.clauses.push_back(covers);
    for (int row = count_of(pins); row + 1 < rows; ++row) {
      const int was_tied = std::exchange(is_tied_with_next[row], ++cnf.variables);
      cnf.clauses.push_back({-was_tied, covers[row], -covers[row + 1]});
      cnf.clauses.push_back({-was_tied, covers[row], is_tied_with_next[row]});
      cnf.clauses.push_back({-was_tied, -covers[row + 1], is_tied_with_next[row]});
    }
  }
  return cnf;
}

}  // namespace covsat::internal
