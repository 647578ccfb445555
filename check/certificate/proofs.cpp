#include "check/certificate/proofs.hpp"

#include <map>

#include "base/text/text.hpp"
#include "check/certificate/certificate.hpp"

namespace covsat::internal {
namespace {

std::vector<int> in_order(std::vector<int> clause) {
  std::ranges::sort(clause);
  return clause;
}

std::vector<int> read_clause(std::span<const std::string_view> words, int variables, int line) {
  std::vector<int> clause;
  for (const std::string_view word : words) clause.push_back(parse_integer<int>(word).value_or(variables + 1));
  const auto is_literal = [&](int literal) { return literal != 0 && literal <= variables && literal >= -variables; };
  if (clause.empty() || clause.back() != 0 || !std::all_of(clause.begin(), clause.end() - 1, is_literal))
    throw FalseCertificate(fmt::format("line {} of a proof is no clause of its formula's variables", line));
  clause.pop_back();
  return clause;
}

}  // namespace

std::string Cnf::as_dimacs() const {
  std::string text = fmt::format("p cnf {} {}\n", variables, clauses.size());
  for (const std::vector<int>& clause : clauses) text += fmt::format("{} 0\n", fmt::join(clause, " "));
  return text;
}

UnitPropagation follow_proof(const Cnf& formula, std::string_view proof, const Stop& stop) {
  UnitPropagation propagation(formula.variables);
  std::multimap<std::vector<int>, int> number_of;
  const auto add = [&](const std::vector<int>& clause) {
    const int number = propagation.add(clause);
    if (!proof.empty()) number_of.emplace(in_order(clause), number);
  };
  std::ranges::for_each(formula.clauses, add);
  int line = 0;
  for (const std::string_view text : split(proof, "\n")) {
    stop.throw_if_cancelled();
    ++line;
    const std::vector<std::string_view> words = split_words(text);
    if (words.empty()) continue;
    const bool deletes = words[0] == "d";
    const std::vector<int> clause = read_clause(std::span(words).subspan(deletes ? 1 : 0), formula.variables, line);
    if (deletes) {  // only for speed: every clause here follows from the formula
      if (const auto found = number_of.find(in_order(clause)); found != number_of.end())
        propagation.remove(number_of.extract(found).mapped());
      continue;
    }
    std::vector<int> denial = clause;
    for (int& literal : denial) literal = -literal;
    if (!propagation.refutes(denial))
      throw FalseCertificate(fmt::format("line {} of a proof does not follow from the lines before it", line));
    add(clause);
  }
  return propagation;
}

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
