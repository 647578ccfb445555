#include "formats/suites.hpp"
#include "requests.hpp"

namespace covsat::web {
namespace {

/// WebAssembly has 2 GiB here, and 32-bit sizes. These keep every table of the search well within both.
void refuse_if_too_large(const model::Model& model, const orc::JobOptions& options) {
  constexpr double kMostTuples = 2e9;
  constexpr double kMostCells = 1e7;
  const int strength = model::resolve_strength(model, options.strength);
  const std::vector<model::Family> families = model::families_of(model, strength);
  std::vector<int> sizes;
  for (const model::Parameter& parameter : model.parameters) sizes.push_back(parameter.size());
  const double tuples = model::count_tuples(sizes, families);
  const double rows = model::count_largest_block(sizes, families) * model.index.value_or(1);
  if (tuples > kMostTuples) {
    throw Error(Error::Kind::limit,
                fmt::format("it has {} combinations at strength {}, and the page takes {}",
                            model::describe_count(tuples), strength, model::describe_count(kMostTuples)));
  }
  if (rows * model.size() > kMostCells) {
    throw Error(Error::Kind::limit,
                fmt::format("it may need {} tests of {}, and the page holds {} cells", model::describe_count(rows),
                            model::counted(model.size(), "parameter"), model::describe_count(kMostCells)));
  }
}

/// Whether some line of the file names two of the model's parameters as columns, or its only one.
bool is_suite_of_model(const Request& request) {
  try {
    const model::Model model = model::load_model(request.text("model"));
    const auto columns = model::load_suite(model, request.text("file"), "", model::SuiteUse::update).columns;
    return std::ranges::count_if(columns, [](int parameter) { return parameter >= 0; }) >= std::min(2, model.size());
  } catch (const model::Error&) {
    return false;
  }
}

/// The values that take part in some rule, as many as a map can show. Clears `is_whole` if there are more.
std::vector<model::Symbol> symbols_to_map(const model::Instance& instance, bool& is_whole) {
  constexpr int kMostSymbols = 400;
  const model::Network& network = instance.network();
  std::vector<model::Symbol> symbols;
  for (const int column : instance.model().inputs()) {
    for (int value = 0; value < network.size(column) && network.is_constrained(column); ++value) {
      if (!network.is_blank(network.symbol(column, value))) symbols.push_back(network.symbol(column, value));
    }
  }
  is_whole = model::count_of(symbols) <= kMostSymbols;
  if (!is_whole) symbols.resize(kMostSymbols);
  return symbols;
}

}  // namespace

Model Request::load_model(const Options& defaults) const {
  Options all = options();
  all.insert(defaults.begin(), defaults.end());
  const orc::JobOptions parsed = orc::parse_settings(all);
  model::Model model = model::load_model(text("model"), parsed.read);
  refuse_if_too_large(model, parsed);
  return api::wrap(orc::prepared(std::move(model), parsed));
}

Json decode_text(const Request& request) {
  if (is_suite_of_model(request)) return {{"isSuite", true}, {"text", ""}, {"warnings", Json::array()}};
  const model::Source source = model::Source::load(request.text("file"));
  return {{"isSuite", false}, {"text", source.text()}, {"warnings", source.warnings()}};
}

Json check_model(const Request& request) {
  const Model loaded = request.load_model();
  const model::Model& model = loaded.data().model;
  // Making it ready shows rules that clash.
  const model::Instance instance(model, orc::parse_settings(request.options()).strength);
  return {{"format", model::kFormats.name(model::detect_format(model::Source::load(request.text("model"))))},
          {"parameters", model.inputs().size()},
          {"rules", model.constraints.size()},
          {"warnings", model.warnings}};
}

Json find_forbidden_pairs(const Request& request) {
  const model::Instance instance(model::load_model(request.text("model")), 1);
  const model::Network& network = instance.network();
  bool is_whole = true;
  const std::vector<model::Symbol> symbols = symbols_to_map(instance, is_whole);
  Json values = Json::array();
  Json pairs = Json::array();
  for (int second = 0; second < model::count_of(symbols); ++second) {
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
