#include "model/tuples/instance.hpp"

#include "base/text/text.hpp"

namespace covsat::internal {

namespace {

std::shared_ptr<const Model> with_index(Model model, std::optional<int> index) {
  if (index) model.index = index;
  return std::make_shared<const Model>(std::move(model));
}

std::shared_ptr<const Network> network_of(const Model& model, const Stop& stop) {
  return std::make_shared<const Network>(drop_redundant_clauses(lower(model), stop));
}

}  // namespace

Instance::Instance(Model model, std::optional<int> strength, const Stop& stop, std::optional<int> index)
    : model_(with_index(std::move(model), index)),
      strength_(resolve_strength(*model_, strength)),
      relations_(relations_of(*model_, strength_)),
      network_(network_of(*model_, stop)),
      oracle_(std::make_unique<Oracle>(*network_, stop)) {
  if (!oracle_->has_valid_row()) {
    refuse_clash({}, Fault::constraints, "no test can satisfy the model, because of", {}, stop);
  }
  check_size(*model_, live_sizes(), relations_);
  for (const RequiredRow& required : model_->required_rows) {
    const Tuple symbols = network_->symbols_of(required.cells);
    if (!oracle_->witness(symbols, oracle_->any_row())) {
      refuse_clash(required.where, Fault::suite, "this row cannot be kept, because it breaks", symbols, stop,
                   required.is_stored ? kStoredTestsAdvice.substr(2) : "");
    }
  }
}

Instance::Instance(Model model, std::vector<Relation> relations, const Stop& stop)
    : model_(with_index(std::move(model), {})),
      strength_(relations.empty() ? 0 : relations.front().strength),
      relations_(std::move(relations)),
      network_(network_of(*model_, stop)),
      oracle_(std::make_unique<Oracle>(*network_, stop)) {}

Instance::Instance(const Instance& other)
    : model_(other.model_),
      strength_(other.strength_),
      relations_(other.relations_),
      network_(other.network_),
      oracle_(std::make_unique<Oracle>(*other.oracle_)) {}

std::vector<int> Instance::live_sizes() const {
  std::vector<int> sizes(model_->size());
  for (int column = 0; column < model_->size(); ++column) sizes[column] = oracle_->live_values(column);
  return sizes;
}

void Instance::refuse_clash(const Position& where, Fault fault, const std::string& what, Symbols symbols,
                            const Stop& stop, std::string_view advice) const {
  // With every clause back, so that no constraint is named that another makes needless.
  const std::vector<int> origins = clashing_origins(lower(*model_), symbols, stop);
  std::string message = what + (origins.size() == 1 ? " this constraint:" : " these constraints together:");
  for (const int origin : origins) message += "\n  " + describe_origin(origin);
  if (!advice.empty()) message += "\n" + std::string(advice);
  if (where.file) throw Error(fault, where, message);
  throw Error(fault, origins.empty() || origins[0] < 0 ? model_->where : model_->constraints[origins[0]].where,
              message);
}

Tuple Instance::demands(Symbols tuple) const {
  Tuple symbols(tuple.begin(), tuple.end());
  if (network_->positive_row >= 0 && std::ranges::none_of(tuple, [&](Symbol symbol) { return is_negative(symbol); })) {
    symbols.push_back(network_->positive_row);
  }
  return symbols;
}

Suite Instance::with_settled_results(Suite suite) const {
  const std::vector<int> inputs = model_->inputs();
  const std::vector<int> results = model_->settled_results();
  for (Row& row : suite) {
    const auto is_free = [&](int column) { return row[column] == kFree; };
    if (std::ranges::none_of(results, is_free) || std::ranges::any_of(inputs, is_free)) continue;
    if (const std::optional<Row> witness = oracle_->witness(network_->symbols_of(row), oracle_->any_row())) {
      for (const int column : results) row[column] = (*witness)[column];
    }
  }
  return suite;
}

std::string Instance::describe(Symbols tuple) const {
  Tuple sorted(tuple.begin(), tuple.end());
  std::ranges::sort(sorted);
  std::vector<std::string> parts;
  for (const Symbol symbol : sorted) {
    const int column = network_->column_of(symbol);
    std::string name = model_->parameters[column].name;
    if (model_->parameters[column].is_derived() && name.ends_with(kDerivedEnding))
      name.resize(name.size() - kDerivedEnding.size());
    parts.push_back(name + "=" + model_->shown(column, network_->value_of(symbol)));
  }
  return join(parts, ", ");
}

std::string Instance::describe_origin(int origin) const {
  if (origin == Network::kNegativeValues) return "a test may hold only one negative value";
  return model_->constraints[origin].where.describe(model_->constraints[origin].text);
}

}  // namespace covsat::internal
