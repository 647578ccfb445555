#include "solvers/portfolio/parts.hpp"

namespace covsat::internal {
namespace {

/// `chosen` is a negative value, or `positive_row`.
Model restricted_model(const Instance& instance, Symbol chosen) {
  const Network& network = instance.network();
  Model model = instance.model();
  model.required_rows.clear();
  for (int column = 0; column < model.size(); ++column) {
    Parameter& parameter = model.parameters[column];
    if (!parameter.has_negative_value()) continue;
    Bits allowed(words_for(parameter.size()));
    for (int value = 0; value < parameter.size(); ++value) {
      const bool was_negative = std::exchange(parameter.values[value].negative, false);
      if (column == network.column_of(chosen) ? value == network.value_of(chosen) : !was_negative)
        set_bit(allowed.data(), value);
    }
    model.constraints.emplace_back().expression.member(column, std::move(allowed));
  }
  return model;
}

/// What is left to cover once one column of every tuple is settled. Nothing if no tuple has that column.
std::optional<std::vector<Relation>> relations_through(const Instance& instance, int column) {
  std::vector<Relation> relations;
  for (Relation relation : instance.relations()) {
    if (std::erase(relation.columns, column) == 0) continue;
    --relation.strength;
    relations.push_back(std::move(relation));
  }
  if (relations.empty()) return std::nullopt;
  return normalise(instance.model(), std::move(relations));
}

}  // namespace

Parts split_by_negative_values(const Instance& instance, const Stop& stop) {
  const Network& network = instance.network();
  std::vector<Symbol> choices{network.positive_row};
  for (Symbol symbol = 0; symbol < network.symbol(network.parameters()); ++symbol) {
    if (instance.is_negative(symbol)) choices.push_back(symbol);
  }
  Parts parts;
  std::vector<bool> is_placed(instance.model().required_rows.size());
  for (const Symbol chosen : choices) {
    if (!instance.oracle().allows({&chosen, 1})) continue;
    Model model = restricted_model(instance, chosen);
    for (std::size_t index = 0; index < is_placed.size(); ++index) {
      const RequiredRow& required = instance.model().required_rows[index];
      Tuple symbols = network.symbols_of(required.cells);
      symbols.push_back(chosen);
      if (!instance.oracle().allows(symbols)) continue;
      if (is_placed[index]) parts.is_exact = false;
      if (!is_placed[index]) model.required_rows.push_back(required);
      is_placed[index] = true;
    }
    const auto relations =
        chosen == network.positive_row ? instance.relations() : relations_through(instance, network.column_of(chosen));
    if (!relations && model.required_rows.empty()) continue;
    parts.choices.push_back(chosen);
    parts.instances.push_back(
        std::make_unique<Instance>(std::move(model), relations.value_or(std::vector<Relation>{}), stop));
  }
  return parts;
}

}  // namespace covsat::internal
