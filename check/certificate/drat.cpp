#include "check/certificate/drat.hpp"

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

}  // namespace covsat::internal
