#include "formats/building/model_builder.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/limits.hpp"
#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

void check_count(long double count, int limit, const std::string& what, const Position& where) {
  if (count > limit) {
    throw Error(Fault::limit, where, fmt::format("{:.0f} {}; the limit is {}", count, what, with_commas(limit)));
  }
}

}  // namespace

ModelBuilder::ModelBuilder(const Source& source, bool ignores_case) : reads_file_(true) {
  model_.name = Path(source.name()).stem().string();
  model_.where = source.whole();
  model_.ignores_case = ignores_case;
}

ModelBuilder::ModelBuilder(Model model) : model_(std::move(model)) {
  for (Parameter& parameter : std::exchange(model_.parameters, {})) add(std::move(parameter));
}

std::string ModelBuilder::key(std::string_view text) const {
  const std::string plain = std::ranges::all_of(text, is_ascii) ? std::string(text) : with_plain_spaces(text);
  return model_.ignores_case ? fold_case(plain) : plain;
}

int ModelBuilder::add(Parameter parameter) {
  const Position& where = parameter.where;
  const std::string name = quote(parameter.name);
  if (parameter.name.empty()) warn(where, "this parameter has no name");
  check_count(model_.size() + 1, limits::kParameters, "parameters", where);
  check_count(parameter.size(), limits::kValuesPerParameter, "values in " + name, where);
  check_count(values_ += parameter.size(), limits::kValues, "values in the model", where);
  if (const auto [known, is_new] = parameter_of_.emplace(key(parameter.name), model_.size()); !is_new) {
    throw Error(
        Fault::model, where,
        fmt::format("parameter {} is already declared on line {}", name, model_.parameters[known->second].where.line));
  }
  if (const auto mistake = reads_file_ ? mistake_in_values(parameter) : std::nullopt) warn(where, *mistake);
  auto& value_of = value_of_.emplace_back();
  std::set<std::pair<std::string, bool>> seen;
  for (Value& value : std::exchange(parameter.values, {})) {
    if (!seen.emplace(value.text, value.negative).second) {
      warn(where, fmt::format("{} lists the value {} twice; it counts once", name, quote(value.text)));
      continue;
    }
    if (parameter.type != Type::number) value.number = parse_number(value.text).value_or(NAN);
    value_of.emplace(key(value.text), parameter.size());
    parameter.values.push_back(std::move(value));
  }
  if (std::ranges::all_of(parameter.values, &Value::negative)) {
    throw Error(Fault::model, where, name + (parameter.values.empty() ? " has no value" : " has only negative values"));
  }
  model_.parameters.push_back(std::move(parameter));
  return model_.size() - 1;
}

void ModelBuilder::warn(const Position& where, const std::string& message) {
  constexpr std::size_t kMostWarnings = 100;
  if (model_.warnings.size() < kMostWarnings) {
    model_.warnings.push_back(where.describe(message));
  } else if (model_.warnings.size() == kMostWarnings) {
    model_.warnings.push_back(where.describe("there are more warnings from here on"));
  }
}

int ModelBuilder::find(std::string_view name) const {
  const auto found = parameter_of_.find(key(name));
  return found == parameter_of_.end() ? -1 : found->second;
}

std::string ModelBuilder::unknown_parameter(std::string_view name) const {
  return "unknown parameter " + quote(name) + suggestion(name, model_.parameter_names());
}

int ModelBuilder::require(std::string_view name, const Position& where, Fault fault) const {
  const int parameter = find(name);
  if (parameter < 0) throw Error(fault, where, unknown_parameter(name));
  return parameter;
}

int ModelBuilder::find_value(int parameter, std::string_view text) const {
  const auto found = value_of_[parameter].find(key(text));
  return found == value_of_[parameter].end() ? -1 : found->second;
}

std::string ModelBuilder::unknown_value(int parameter, std::string_view text) const {
  std::vector<std::string> known;
  for (const Value& value : model_.parameters[parameter].values) known.push_back(value.text);
  return quote(model_.parameters[parameter].name) + " has no value " + quote(text) +
         (has_curly_quote(text) ? "; " + std::string(kCurlyQuotes) : suggestion(text, known));
}

void ModelBuilder::add_group(std::vector<int> parameters, std::optional<int> strength, const Position& where) {
  std::ranges::sort(parameters);
  if (const auto repeats = std::unique(parameters.begin(), parameters.end()); repeats != parameters.end()) {
    warn(where, "this group names a parameter twice; it counts once");
    parameters.erase(repeats, parameters.end());
  }
  if (strength && (*strength < 1 || *strength > count_of(parameters))) {
    throw Error(Fault::model, where,
                fmt::format("strength {} is not possible in a group of {}", *strength,
                            counted(count_of(parameters), "parameter")));
  }
  model_.groups.push_back({std::move(parameters), strength});
}

Model ModelBuilder::finish() {
  if (model_.parameters.empty()) throw Error(Fault::model, model_.where, "the model has no parameters");
  return std::move(model_);
}

bool try_numbers(Parameter& parameter) {
  for (Value& value : parameter.values) {
    const auto number = value.is_blank ? 0 : parse_number(value.text);
    if (!number) return false;
    value.number = *number;
  }
  parameter.type = Type::number;
  return true;
}

void add_range(Parameter& parameter, std::int64_t first, std::int64_t last, std::int64_t step) {
  if (step < 1 || last < first) throw Error(Fault::model, parameter.where, "a range must rise, by a step of 1 or more");
  const std::uint64_t steps =
      (static_cast<std::uint64_t>(last) - static_cast<std::uint64_t>(first)) / static_cast<std::uint64_t>(step);
  check_count(static_cast<long double>(steps) + 1 + parameter.size(), limits::kValuesPerParameter,
              "values in " + quote(parameter.name), parameter.where);
  std::int64_t number = first;
  parameter.values.push_back({std::to_string(number)});
  for (std::uint64_t taken = 0; taken < steps; ++taken) parameter.values.push_back({std::to_string(number += step)});
}

int add_own_parameter(ModelBuilder& builder, Parameter parameter, bool is_conditional) {
  if (is_conditional && !parameter.values.empty()) {
    if (std::ranges::count(parameter.values, "", &Value::text) > 0) {
      throw Error(Fault::model, parameter.where,
                  quote(parameter.name) + " is blank where it does not apply, so it cannot have an empty value");
    }
    parameter.values.push_back({.is_blank = true});
  }
  if (!parameter.is_version) try_numbers(parameter);
  return builder.add(std::move(parameter));
}

}  // namespace covsat::internal
