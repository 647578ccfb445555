// What each format can hold, and the check that nothing changed on the way.
#include "formats/models/writers.hpp"

#include <set>

namespace covsat::internal {
namespace {

struct Trait {
  std::string name;
  std::set<Format> held_by;
  bool is_used;
  bool changes_suites;  // so that losing it is an error, not a warning
};

std::vector<Trait> traits_of(const Model& model) {
  const auto any_parameter = [&](auto has) { return std::ranges::any_of(model.parameters, has); };
  const auto any_value = [&](auto has) {
    return any_parameter([&](const Parameter& parameter) { return std::ranges::any_of(parameter.values, has); });
  };
  const std::set<Format> pict_and_acts{Format::pict, Format::acts, Format::acts_xml};
  return {
      {"negative values", pict_and_acts, model.has_negative_values(), true},
      {"an index above 1", {Format::yaml}, model.index.value_or(1) > 1, true},
      {"groups with their own strength",
       {Format::pict, Format::acts, Format::acts_xml, Format::yaml},
       !model.groups.empty(),
       true},
      {"required rows",
       {Format::acts, Format::acts_xml},
       std::ranges::count(model.required_rows, false, &RequiredRow::is_stored) > 0,
       true},
      {"the stored tests", {Format::acts, Format::acts_xml}, !model.required_rows.empty(), false},
      {"a parameter that applies only under a condition", {}, any_parameter(&Parameter::is_conditional), true},
      {"a parameter's own strength",
       {Format::pict},
       any_parameter([](const Parameter& one) { return one.strength.has_value(); }),
       true},
      {"result parameters",
       {Format::pict},
       any_parameter([](const Parameter& one) { return one.role == Role::result; }),
       true},
      {"auxiliary parameters",
       {Format::acts, Format::dimacs},
       any_parameter([](const Parameter& one) { return one.role == Role::auxiliary; }),
       true},
      {"aliases", {Format::pict}, any_value([](const Value& value) { return !value.aliases.empty(); }), false},
      {"weights", {Format::pict}, any_value([](const Value& value) { return value.weight != 1; }), false},
      {"the model's strength", {Format::casa, Format::acts_xml, Format::yaml}, model.strength.value_or(2) != 2, false},
  };
}

bool has_arithmetic(const Constraint& constraint) {
  return std::ranges::any_of(constraint.expression.nodes(), [](const Node& node) { return is_arithmetic(node.op); });
}

std::set<std::pair<std::string, bool>> value_set(const Parameter& parameter) {
  std::set<std::pair<std::string, bool>> values;
  for (const Value& value : parameter.values) values.emplace(value.text, value.negative);
  return values;
}

/// These formats have no general escapes, so the sure test of a name is to read it back.
void check_names(const Model& model, Format format, std::string (*write)(const Model&)) {
  for (const Parameter& parameter : model.parameters) {
    Model alone;
    alone.parameters = {parameter};
    bool survives = format == Format::pict || format == Format::yaml || is_identifier(parameter.name);
    try {
      const Parameter back = read_model(Source("", write(alone)), {.format = format}).parameters[0];
      survives = survives && back.name == parameter.name && back.role == parameter.role &&
                 value_set(back) == value_set(parameter);
    } catch (const Error&) {
      survives = false;
    }
    // Rules compare by value, so two values that the target takes for equal could no longer be told apart.
    std::set<std::string> keys;
    for (const Value& value : parameter.values) {
      const auto number = parse_number(value.text);
      const bool by_number = number && (format == Format::pict || (format == Format::yaml && !parameter.is_version) ||
                                        parse_integer(value.text));
      keys.insert(by_number ? fmt::format("{}", *number) : format == Format::pict ? fold_case(value.text) : value.text);
    }
    if (!survives || (count_of(keys) < parameter.size() && !model.constraints.empty() && !model.ignores_case)) {
      throw Error(Fault::usage, parameter.where,
                  fmt::format("{} cannot hold the name or the values of {}; rename them first", kFormats.name(format),
                              quote(parameter.name)));
    }
  }
}

WrittenModel write_named(Model model, Format format, std::string (*write)(const Model&)) {
  // Rules are written as lists of values, so versions can be what the target will take them for.
  for (Parameter& parameter : model.parameters) {
    if (parameter.is_version && format == Format::pict) try_numbers(parameter);
  }
  check_names(model, format, write);
  WrittenModel written{write(model)};
  try {
    read_model(Source("the converted model", written.text), {.format = format});
  } catch (const Error& error) {
    throw Error(Fault::usage, model.where,
                fmt::format("{} cannot hold this model: {}", kFormats.name(format), error.what()));
  }
  return written;
}

WrittenModel write_as(const Model& model, Format format) {
  switch (format) {
    case Format::pict:
      return write_named(model, format, write_pict);
    case Format::acts:
      return write_named(model, format, write_acts);
    case Format::acts_xml:
      return write_named(model, format, write_acts_xml);
    case Format::ctwedge:
      return write_named(model, format, write_ctwedge);
    case Format::yaml:
      return write_named(model, format, write_yaml_model);
    case Format::casa:
      return write_casa(model);
    case Format::dimacs:
      return write_dimacs(model);
    default:
      throw Error(Fault::usage, "covsat reads " + kFormats.name(format) + ", but does not write it");
  }
}

}  // namespace

WrittenModel write_model(const Model& model, Format format) {
  std::vector<std::string> refused;
  std::vector<std::string> warnings;
  for (const Trait& trait : traits_of(model)) {
    if (!trait.is_used || trait.held_by.contains(format)) continue;
    if (trait.changes_suites) refused.push_back(trait.name);
    warnings.push_back(fmt::format("left out, since {} cannot hold it: {}", kFormats.name(format), trait.name));
  }
  if (!refused.empty())
    throw Error(Fault::usage, model.where, kFormats.name(format) + " cannot hold " + join(refused, ", or "));
  if (format == Format::pict && std::ranges::any_of(model.constraints, has_arithmetic)) {
    warnings.emplace_back("the rules use arithmetic, which covsat reads in this format and PICT itself does not");
  }
  WrittenModel written = write_as(model, format);
  written.warnings.insert(written.warnings.end(), warnings.begin(), warnings.end());
  return written;
}

}  // namespace covsat::internal
