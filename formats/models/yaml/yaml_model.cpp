// covsat's own model format, for what no other tool's can say.
#include <nlohmann/json.hpp>

#include "base/limits.hpp"
#include "formats/models/writers.hpp"
#include "formats/rules/modelling.hpp"
#include "formats/rules/rule_parser.hpp"
#include "formats/text/yaml.hpp"

namespace covsat::internal {
namespace {

constexpr int kYamlModelVersion = 1;

std::optional<int> count_at(const Yaml& map, std::string_view key, int most) {
  const Yaml* node = map.find(key);
  if (node == nullptr) return std::nullopt;
  const int count = parse_integer<int>(node->text()).value_or(0);
  if (count < 1 || count > most) node->fail("expected a whole number from 1 to " + with_commas(most));
  return count;
}

std::vector<Yaml> items_at(const Yaml& map, std::string_view key) {
  const Yaml* node = map.find(key);
  return node == nullptr || node->kind == Yaml::Kind::null ? std::vector<Yaml>{} : node->items();
}

/// A list of values, or a map with `values` and perhaps `type` and `when`.
void read_parameter(ModelBuilder& builder, const Yaml& entry) {
  const bool is_map = entry.kind == Yaml::Kind::map;
  if (is_map) entry.allow_keys({"values", "type", "when"});
  const Yaml& values = is_map ? entry.require("values") : entry;
  if (values.kind != Yaml::Kind::list) values.fail("write its values as a list, such as [a, b]");
  Parameter parameter{.name = entry.key, .where = entry.key_where};
  for (const Yaml& value : values.children) parameter.values.push_back({value.text()});
  if (const Yaml* type = is_map ? entry.find("type") : nullptr) {
    if (type->text() != "version") type->fail("the only type is version; the values show any other");
    parameter.is_version = true;
  }
  add_own_parameter(builder, std::move(parameter), is_map && entry.find("when") != nullptr);
}

void read_group(ModelBuilder& builder, const Yaml& group) {
  group.allow_keys({"parameters", "strength"});
  std::vector<int> members;
  for (const Yaml& name : group.require("parameters").items())
    members.push_back(builder.require(name.text(), name.where, Fault::model));
  builder.add_group(std::move(members), count_at(group, "strength", limits::kParameters), group.where);
}

/// YAML reads a JSON string as that string.
std::string yaml_text(const std::string& text) {
  const std::string word = fold_case(text);
  const bool is_plain = (is_identifier(text) && word != "null") || parse_integer(text);
  return is_plain ? text : nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace

Model read_yaml_model(const Source& source) {
  ModelBuilder builder(source);
  const Yaml root = read_yaml(source);
  root.allow_keys({"version", "parameters", "constraints", "groups", "strength", "index"});
  root.check_version(kYamlModelVersion);
  for (const Yaml& entry : root.require("parameters").entries()) read_parameter(builder, entry);
  if (builder.model().parameters.empty()) return builder.finish();
  for (const Yaml& entry : root.require("parameters").entries()) {
    if (const Yaml* when = entry.kind == Yaml::Kind::map ? entry.find("when") : nullptr)
      add_condition(builder, builder.find(entry.key), Excerpt(source, when->text(), when->where));
  }
  for (const Yaml& rule : items_at(root, "constraints"))
    read_single_rule(builder, Excerpt(source, rule.text(), rule.where));
  for (const Yaml& group : items_at(root, "groups")) read_group(builder, group);
  builder.model().strength = count_at(root, "strength", limits::kParameters);
  builder.model().index = count_at(root, "index", limits::kIndex);
  return builder.finish();
}

std::string write_yaml_model(const Model& model) {
  std::string text = fmt::format("version: {}\n", kYamlModelVersion);
  if (model.strength) text += fmt::format("strength: {}\n", *model.strength);
  if (model.index) text += fmt::format("index: {}\n", *model.index);
  text += "parameters:\n";
  for (const Parameter& parameter : model.parameters) {
    std::vector<std::string> values;
    for (const Value& value : parameter.values) values.push_back(yaml_text(value.text));
    const std::string list = "[" + join(values, ", ") + "]";
    text += fmt::format("  {}: {}\n", yaml_text(parameter.name),
                        parameter.is_version ? "{type: version, values: " + list + "}" : list);
  }
  if (!model.constraints.empty()) text += "constraints:\n";
  for (const Constraint& constraint : model.constraints)
    text += "  - '" + replace_all(print_rule(model, constraint, Language::pict), "'", "''") + "'\n";
  if (!model.groups.empty()) text += "groups:\n";
  for (const Group& group : model.groups) {
    std::vector<std::string> names;
    for (const int member : group.parameters) names.push_back(yaml_text(model.parameters[member].name));
    text += fmt::format("  - parameters: [{}]\n", join(names, ", "));
    if (group.strength) text += fmt::format("    strength: {}\n", *group.strength);
  }
  return text;
}

}  // namespace covsat::internal
