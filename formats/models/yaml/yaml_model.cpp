// covsat's own model format, for what no other tool's can say.
#include "base/limits.hpp"
#include "formats/format/writing.hpp"
#include "formats/rules/rule_parser.hpp"
#include "formats/text/yaml.hpp"
#include "formats/text/yaml_emitting.hpp"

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

Model read_yaml_model(const ModelInput& input) {
  const Source& source = input.source;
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

/// The key "parameters" with a map under it, or beside it. In PICT, values would stand there.
bool has_yaml_parameters(const Source& source) {
  const std::vector<std::string_view> lines = source.lines();
  constexpr std::string_view kKey = "parameters:";
  const auto without_comment = [](std::string_view text) { return trim(text.substr(0, text.find('#'))); };
  auto line = std::ranges::find_if(lines, [&](std::string_view one) { return one.starts_with(kKey); });
  if (line == lines.end()) return false;
  const std::string_view beside = without_comment(line->substr(kKey.size()));
  if (!beside.empty()) return beside.starts_with('{') && contains(beside, ": [");
  line = std::find_if(line + 1, lines.end(), [&](std::string_view one) { return !without_comment(one).empty(); });
  return line != lines.end() && is_space(line->front());
}

/// Without quotes only where readers of both YAML 1.1 and 1.2 give the same word or whole number back.
YamlText yaml_word(const std::string& text) {
  static const std::set<std::string> kReserved{"null", "true", "false", "yes", "no", "y", "n", "on", "off"};
  const auto whole = parse_integer(text);
  const bool is_plain =
      whole ? std::to_string(*whole) == text : is_identifier(text) && !kReserved.contains(fold_case(text));
  return {text, is_plain ? YAML::Auto : YAML::DoubleQuoted};
}

void emit_parameter(YAML::Emitter& out, const Parameter& parameter) {
  out << yaml_word(parameter.name);
  if (parameter.is_version)
    out << YAML::Flow << YAML::BeginMap << "type" << YAML::Value << "version" << YAML::Key << "values";
  out << YAML::Flow << YAML::BeginSeq;
  for (const Value& value : parameter.values) out << yaml_word(value.text);
  out << YAML::EndSeq;
  if (parameter.is_version) out << YAML::EndMap;
}

void emit_group(YAML::Emitter& out, const Model& model, const Group& group) {
  out << YAML::BeginMap << "parameters" << YAML::Flow << YAML::BeginSeq;
  for (const std::string& name : names_of(model, group.parameters)) out << yaml_word(name);
  out << YAML::EndSeq;
  if (group.strength) out << "strength" << *group.strength;
  out << YAML::EndMap;
}

WrittenModel write_yaml_model(const Model& model, const std::vector<std::string>& rules) {
  YAML::Emitter out;
  out << YAML::BeginMap << "version" << kYamlModelVersion;
  if (model.strength) out << "strength" << *model.strength;
  if (model.index) out << "index" << *model.index;
  out << "parameters" << YAML::BeginMap;
  for (const Parameter& parameter : model.parameters) emit_parameter(out, parameter);
  out << YAML::EndMap;
  if (!rules.empty()) {
    out << "constraints" << YAML::BeginSeq;
    for (const std::string& rule : rules) out << YamlText{rule, YAML::SingleQuoted};  // rules hold double quotes
    out << YAML::EndSeq;
  }
  if (!model.groups.empty()) {
    out << "groups" << YAML::BeginSeq;
    for (const Group& group : model.groups) emit_group(out, model, group);
    out << YAML::EndSeq;
  }
  return {emitted_text(out << YAML::EndMap)};
}

std::string yaml_value_key(const Parameter& parameter, const Value& value) {
  const auto number = parse_number(value.text);
  return number && (!parameter.is_version || parse_integer(value.text)) ? fmt::to_string(*number) : value.text;
}

}  // namespace

ModelFormat yaml_format() {
  return {.name = "yaml",
          .title = "YAML",
          .endings = {".yaml", ".yml"},
          .recognises = has_yaml_parameters,
          .read = read_yaml_model,
          .writer = ModelWriter{.write = write_yaml_model,
                                .holds = {Trait::index, Trait::groups, Trait::model_strength},
                                .names = ModelWriter::Names::any,
                                .language = Language::pict,
                                .value_key = yaml_value_key}};
}

}  // namespace covsat::internal
