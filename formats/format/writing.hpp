// What the writers of several formats share.
#pragma once

#include "formats/format/model_format.hpp"
#include "formats/rules/rule_printer.hpp"
#include "model/clauses/row_cnf.hpp"

namespace covsat::internal {

inline std::vector<std::string> names_of(const Model& model, const std::vector<int>& parameters) {
  std::vector<std::string> names;
  names.reserve(parameters.size());
  for (const int parameter : parameters) names.push_back(model.parameters[parameter].name);
  return names;
}

inline std::string model_name(const Model& model) { return is_identifier(model.name) ? model.name : "model"; }

/// For a format that has only clauses.
inline Network clauses_without_helpers(const Model& model, const std::string& format) {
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

}  // namespace covsat::internal
