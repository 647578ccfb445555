#include "formats/suites/suites.hpp"
#include "frontends/web/engine/requests.hpp"

namespace covsat::web {
namespace {

/// WebAssembly has 2 GiB here, and 32-bit sizes. These keep every table of the search well within both.
void refuse_if_too_large(const internal::Model& model, const internal::JobOptions& options) {
  constexpr double kMostTuples = 2e9;
  constexpr double kMostCells = 1e7;
  const int strength = internal::resolve_strength(model, options.strength);
  const std::vector<internal::Relation> relations = internal::relations_of(model, strength);
  std::vector<int> sizes;
  for (const internal::Parameter& parameter : model.parameters) sizes.push_back(parameter.size());
  const double tuples = internal::count_tuples(sizes, relations);
  const double rows = internal::count_largest_block(sizes, relations) * model.index.value_or(1);
  if (tuples > kMostTuples) {
    throw Error(Error::Kind::limit,
                fmt::format("it has {} combinations at strength {}, and the page takes {}",
                            internal::describe_count(tuples), strength, internal::describe_count(kMostTuples)));
  }
  if (rows * model.size() > kMostCells) {
    throw Error(Error::Kind::limit,
                fmt::format("it may need {} tests of {}, and the page holds {} cells", internal::describe_count(rows),
                            internal::counted(model.size(), "parameter"), internal::describe_count(kMostCells)));
  }
}

/// Whether some line of the file names two of the model's parameters as columns, or its only one.
bool is_suite_of_model(const Request& request) {
  try {
    const internal::Model model = internal::load_model(request.text("model"));
    const auto columns = internal::load_suite(model, request.text("file"), {}, internal::SuiteUse::update).columns;
    return std::ranges::count_if(columns, [](int parameter) { return parameter >= 0; }) >= std::min(2, model.size());
  } catch (const internal::Error&) {
    return false;
  }
}

/// The values that take part in some rule, as many as a map can show. Clears `is_whole` if there are more.
std::vector<internal::Symbol> symbols_to_map(const internal::Instance& instance, bool& is_whole) {
  constexpr int kMostSymbols = 400;
  const internal::Network& network = instance.network();
  std::vector<internal::Symbol> symbols;
  for (const int column : instance.model().inputs()) {
    for (int value = 0; value < network.size(column) && network.is_constrained(column); ++value) {
      if (!network.is_blank(network.symbol(column, value))) symbols.push_back(network.symbol(column, value));
    }
  }
  is_whole = internal::count_of(symbols) <= kMostSymbols;
  if (!is_whole) symbols.resize(kMostSymbols);
  return symbols;
}

}  // namespace

Model Request::load_model(const Options& defaults) const {
  Options all = options();
  all.insert(defaults.begin(), defaults.end());
  const internal::JobOptions parsed = internal::parse_settings(all);
  internal::Model model = internal::load_model(text("model"), parsed.read);
  refuse_if_too_large(model, parsed);
  return api::wrap(internal::prepared(std::move(model), parsed));
}

Json decode_text(const Request& request) {
  if (is_suite_of_model(request)) return {{"isSuite", true}, {"text", ""}};
  const internal::Source source = internal::Source::load(request.text("file"));
  return {{"isSuite", false}, {"text", source.text()}};
}

Json check_model(const Request& request) {
  const Model loaded = request.load_model();
  const internal::Model& model = loaded.data().model;
  // Making it ready shows rules that clash.
  const internal::Instance instance(model, internal::parse_settings(request.options()).strength);
  return {{"format", internal::detect_format(internal::Source::load(request.text("model"))).name},
          {"parameters", model.inputs().size()},
          {"rules", model.constraints.size()},
          {"warnings", model.warnings}};
}

Json find_forbidden_pairs(const Request& request) {
  const internal::Instance instance(internal::load_model(request.text("model")), 1);
  const internal::Network& network = instance.network();
  bool is_whole = true;
  const std::vector<internal::Symbol> symbols = symbols_to_map(instance, is_whole);
  Json values = Json::array();
  Json pairs = Json::array();
  for (int second = 0; second < internal::count_of(symbols); ++second) {
    const int column = network.column_of(symbols[second]);
    values.push_back({{"parameter", instance.model().parameters[column].name},
                      {"value", instance.model().shown(column, network.value_of(symbols[second]))}});
    for (int first = 0; network.column_of(symbols[first]) != column; ++first) {
      if (!instance.oracle().allows(std::array{symbols[first], symbols[second]})) pairs.push_back({first, second});
    }
  }
  return {{"values", std::move(values)}, {"pairs", std::move(pairs)}, {"isWhole", is_whole}};
}

}  // namespace covsat::web
