// The models of avocado's CIT varianter: "name[a, b]" for a parameter, and "name != a || other != b" for a rule.
#include "base/text/text.hpp"
#include "formats/building/model_builder.hpp"
#include "formats/building/value_lists.hpp"
#include "formats/format/model_format.hpp"

namespace covsat::internal {
namespace {

void read_cit_parameter(ModelBuilder& builder, std::string_view line, const Position& where) {
  const std::size_t opening = line.find('[');
  if (opening == std::string_view::npos || !line.ends_with(']'))
    throw Error(Fault::model, where,
                "expected a parameter on one line, written as \"name[a, b]\", but found " + quote(line));
  Parameter parameter{.name = std::string(trim(line.substr(0, opening))), .where = where};
  for (const std::string_view value : split_values(line.substr(opening + 1, line.size() - opening - 2), ",", where)) {
    if (trim(value).empty())
      throw Error(Fault::model, where, quote(parameter.name) + " has an empty value; remove the stray comma");
    parameter.values.push_back({std::string(trim(value))});
  }
  builder.add(std::move(parameter));
}

void read_cit_rule(ModelBuilder& builder, const Source& source, std::string_view line) {
  Constraint rule{.text = shorten(line, kLongestRuleText), .where = source.position(line)};
  std::vector<int> alternatives;
  for (const std::string_view part : split(line, "||")) {
    const Position where = source.position(part);
    const std::vector<std::string_view> sides = split(part, "!=");
    if (sides.size() != 2)
      throw Error(Fault::constraints, where, "expected \"name != value\", but found " + quote(trim(part)));
    const int parameter = builder.require(trim(sides[0]), where, Fault::constraints);
    const int value = builder.find_value(parameter, trim(sides[1]));
    if (value < 0) throw Error(Fault::constraints, where, builder.unknown_value(parameter, trim(sides[1])));
    alternatives.push_back(
        rule.expression.has_value(parameter, builder.model().parameters[parameter].size(), value, false));
  }
  rule.expression.combine(Op::any, std::move(alternatives));
  builder.model().constraints.push_back(std::move(rule));
}

Model read_cit(const ModelInput& input) {
  const Source& source = input.source;
  ModelBuilder builder(source, input.options.reading);
  std::string_view section;
  for (const std::string_view whole_line : source.lines()) {
    const std::string_view line = trim(whole_line);
    if (line.empty() || line.starts_with('#')) continue;
    if (line == "PARAMETERS" || line == "CONSTRAINTS") {
      section = line;
    } else if (section == "CONSTRAINTS") {
      read_cit_rule(builder, source, line);
    } else if (section.empty()) {
      throw Error(Fault::model, source.position(line), "expected PARAMETERS, but found " + quote(line));
    } else {
      read_cit_parameter(builder, line, source.position(line));
    }
  }
  return builder.finish();
}

bool is_cit(const Source& source) {
  for (const std::string_view line : source.lines()) {
    if (!trim(line).empty() && !trim(line).starts_with('#')) return trim(line) == "PARAMETERS";
  }
  return false;
}

}  // namespace

ModelFormat cit_format() { return {.name = "cit", .title = "CIT", .recognises = is_cit, .read = read_cit}; }

}  // namespace covsat::internal
