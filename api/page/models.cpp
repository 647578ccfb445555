#include "api/bridge.hpp"
#include "api/internal/page.hpp"
#include "formats/suites/suites.hpp"

namespace covsat::api {

Model load_if_admitted(const Path& path, const Options& options, const std::function<void(const ProblemSize&)>& admit) {
  const internal::JobOptions parsed = internal::parse_settings(options);
  internal::Model model = load_model(path, parsed.read);
  const int strength = resolve_strength(model, parsed.strength);
  const std::vector<internal::Relation> relations = relations_of(model, strength);
  std::vector<int> sizes;
  for (const internal::Parameter& parameter : model.parameters) sizes.push_back(parameter.size());
  admit({strength, model.size(), count_tuples(sizes, relations),
         count_largest_block(sizes, relations) * model.index.value_or(1)});
  return wrap(prepared(std::move(model), parsed));
}

std::string read_text(const Path& file) { return internal::Source::load(file).text(); }

bool is_suite_of(const Path& model, const Path& file) {
  try {
    const internal::Model read = internal::load_model(model);
    const auto columns = load_suite(read, file, {}, internal::SuiteUse::update).columns;
    return std::ranges::count_if(columns, [](int parameter) { return parameter >= 0; }) >= std::min(2, read.size());
  } catch (const internal::Error&) {
    return false;
  }
}

ModelFacts check_model(const Model& model, const Path& file, const Options& options) {
  const internal::Instance instance(model.data().model, internal::parse_settings(options).strength);
  return {std::string(detect_format(internal::Source::load(file)).name), count_of(instance.model().inputs()),
          count_of(instance.model().constraints)};
}

ForbiddenPairs find_forbidden_pairs(const Path& model, int most_values) {
  const internal::Instance instance(internal::load_model(model), 1);
  const internal::Network& network = instance.network();
  std::vector<internal::Symbol> symbols;
  for (const int column : instance.model().inputs()) {
    for (int value = 0; value < network.size(column) && network.is_constrained(column); ++value) {
      if (!network.is_blank(network.symbol(column, value))) symbols.push_back(network.symbol(column, value));
    }
  }
  ForbiddenPairs found{.is_whole = count_of(symbols) <= most_values};
  for (int second = 0; second < std::min(count_of(symbols), most_values); ++second) {
    const int column = network.column_of(symbols[second]);
    found.values.emplace_back(instance.model().parameters[column].name,
                              instance.model().shown(column, network.value_of(symbols[second])));
    for (int first = 0; network.column_of(symbols[first]) != column; ++first) {
      if (!instance.oracle().allows(std::array{symbols[first], symbols[second]}))
        found.pairs.emplace_back(first, second);
    }
  }
  return found;
}

}  // namespace covsat::api
