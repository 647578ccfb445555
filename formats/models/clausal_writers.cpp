// Writers for the formats that have only numbers and clauses.
#include "formats/models/writers.hpp"
#include "model/clauses/row_cnf.hpp"

namespace covsat::internal {
namespace {

Network clauses_without_helpers(const Model& model, const std::string& format) {
  Network network = lower(model, LongSums::as_clauses);
  for (int clause = 0; clause < network.clauses(); ++clause) {
    const auto is_helper = [&](const Network::Literal& literal) { return literal.column >= model.size(); };
    if (std::ranges::any_of(network.clause(clause), is_helper)) {
      throw Error(Fault::usage, model.constraints[network.origin(clause)].where,
                  format + " cannot hold this constraint: it has only clauses, and this one needs helper variables");
    }
  }
  return network;
}

}  // namespace

WrittenModel write_casa(const Model& model) {
  const Network network = clauses_without_helpers(model, "casa");
  std::vector<std::string> sizes;
  for (const Parameter& parameter : model.parameters) sizes.push_back(std::to_string(parameter.size()));
  std::string constraints = fmt::format("{}\n", network.clauses());
  // With a variable for each value, variable n is CASA's value n - 1.
  const RowCnf cnf(network, ExactlyOne::regular, RowCnf::Binary::two_variables);
  for (const Clause& clause : cnf.rules) {
    std::vector<std::string> literals;
    for (const Lit literal : clause)
      literals.push_back(fmt::format("{} {}", literal > 0 ? '+' : '-', std::abs(literal) - 1));
    constraints += fmt::format("{}\n{}\n", clause.size(), join(literals, " "));
  }
  return {
      fmt::format("{}\n{}\n{}\n", model.strength.value_or(std::min(2, model.size())), model.size(), join(sizes, " ")),
      constraints,
      {"casa has no names: parameters become p0, p1, ... and values their place in the list, from 0"}};
}

WrittenModel write_dimacs(const Model& model) {
  WrittenModel written;
  std::vector<bool> is_reversed;  // the first value is the true one
  for (const Parameter& parameter : model.parameters) {
    if (parameter.size() != 2) {
      throw Error(Fault::usage, parameter.where,
                  "dimacs cannot hold " + quote(parameter.name) + ": its parameters have exactly two values");
    }
    is_reversed.push_back(parameter.values[0].text == "1" || parse_boolean(parameter.values[0].text) == true);
    written.text += fmt::format("c {}{} {}\n", is_reversed.size(), parameter.role == Role::auxiliary ? "$" : "",
                                replace_all(parameter.name, " ", "_"));
    if (parameter.values[is_reversed.back() ? 1 : 0].text != "0" && written.warnings.empty()) {
      written.warnings.emplace_back("dimacs has no names for values: they become 0 and 1");
    }
  }
  const Network network = clauses_without_helpers(model, "dimacs");
  const RowCnf cnf(network, ExactlyOne::regular, RowCnf::Binary::one_variable);
  written.text += fmt::format("p cnf {} {}\n", model.size(), cnf.rules.size());
  for (const Clause& clause : cnf.rules) {
    for (const Lit literal : clause)
      written.text += fmt::format("{} ", is_reversed[std::abs(literal) - 1] ? -literal : literal);
    written.text += "0\n";
  }
  return written;
}

}  // namespace covsat::internal
