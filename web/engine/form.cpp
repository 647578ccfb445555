// A model as a form, for those who know no syntax: a table of parameters, and rules as "if this, then that".
#include "formats/writers.hpp"
#include "requests.hpp"

namespace covsat::web {
namespace {

/// The values of one parameter for which a condition holds.
struct Test {
  int parameter;
  std::vector<bool> holds;
};

/// Nothing if the condition is about several parameters, or calculates.
std::optional<Test> as_test(const model::Model& model, const model::Expression& expression, int index) {
  using enum model::Op;
  const model::Node& node = expression[index];
  if (node.op == member) {
    Test test{node.parameter, std::vector<bool>(model.parameters[node.parameter].size())};
    model::for_each_bit(node.values, [&](int value) { test.holds[value] = true; });
    return test;
  }
  if (node.op != negation && node.op != all && node.op != any) return std::nullopt;
  std::optional<Test> joined;
  for (const int operand : node.operands) {
    const std::optional<Test> part = as_test(model, expression, operand);
    if (!part || (joined && joined->parameter != part->parameter)) return std::nullopt;
    if (!joined) joined = part;
    for (std::size_t value = 0; value < part->holds.size(); ++value) {
      if (part->holds[value] == (node.op == any) && node.op != negation) joined->holds[value] = node.op == any;
    }
  }
  if (node.op == negation) joined->holds.flip();
  return joined;
}

/// By the shorter of "is" and "is not". Null if it holds for every value or for none.
Json describe_test(const model::Model& model, const Test& test) {
  const model::Parameter& parameter = model.parameters[test.parameter];
  const auto holding = std::ranges::count(test.holds, true);
  if (holding == 0 || holding == parameter.size()) return nullptr;
  const bool is_negated = 2 * holding > parameter.size();
  std::vector<std::string> values;
  for (int value = 0; value < parameter.size(); ++value) {
    if (test.holds[value] != is_negated) values.push_back(parameter.values[value].text);
  }
  return {{"parameter", test.parameter}, {"isNegated", is_negated}, {"values", values}};
}

Json describe_rule(const model::Model& model, const model::Constraint& rule, model::Format format) {
  const model::Node& root = rule.expression[rule.expression.root()];
  if (root.op == model::Op::any && root.operands.size() == 2) {
    std::optional<Test> unless = as_test(model, rule.expression, root.operands[0]);
    const std::optional<Test> then = as_test(model, rule.expression, root.operands[1]);
    if (unless && then) {
      unless->holds.flip();
      Json simple{{"premise", describe_test(model, *unless)}, {"consequence", describe_test(model, *then)}};
      if (!simple["premise"].is_null() && !simple["consequence"].is_null()) return simple;
    }
  }
  const bool has_own_text = format == model::Format::pict && !rule.text.ends_with("...");
  return {{"text", has_own_text ? rule.text : model::print_rule(model, rule, model::Language::pict)}};
}

[[noreturn]] void refuse(const std::string& message) { throw Error(Error::Kind::model, message); }

void refuse_what_no_form_holds(const model::Model& model) {
  constexpr int kMostLines = 300;
  const auto refuse_if = [](bool is_used, const std::string& what) {
    if (is_used) refuse("the table cannot show " + what);
  };
  refuse_if(model.size() + model::count_of(model.constraints) > kMostLines, "so large a model");
  refuse_if(!model.features.empty(), "a feature model");
  refuse_if(!model.groups.empty() || model.strength.value_or(2) != 2 || model.index.value_or(1) != 1,
            "groups, or a strength or index in the model");
  refuse_if(!model.required_rows.empty(), "stored tests");
  for (const model::Parameter& parameter : model.parameters) {
    refuse_if(parameter.role != model::Role::input || parameter.strength || parameter.is_conditional() ||
                  parameter.is_version,
              "a parameter of a special kind, such as " + model::quote(parameter.name));
    for (const model::Value& value : parameter.values) {
      refuse_if(value.negative || value.weight != 1 || !value.aliases.empty(), "negative values, weights or aliases");
      refuse_if(value.text.empty() || value.text.find_first_of(",\n") != std::string::npos ||
                    model::trim(value.text) != value.text,
                "the value " + model::quote(value.text));
    }
  }
}

model::Model read_parameters(const Json& lines) {
  std::vector<Parameter> parameters;
  for (const Json& line : lines) {
    const Parameter& parameter = parameters.emplace_back(
        Parameter{line.at("name").get<std::string>(), line.at("values").get<std::vector<std::string>>()});
    if (parameter.name.empty()) refuse(fmt::format("parameter {} needs a name", parameters.size()));
  }
  return Model::build(parameters).data().model;
}

std::string print_test(const model::Model& model, const Json& test, std::size_t rule) {
  const int index = test.at("parameter").get<int>();
  if (index < 0 || index >= model.size()) refuse(fmt::format("rule {} needs a parameter", rule));
  const model::Parameter& parameter = model.parameters[index];
  std::vector<std::string> values;
  for (const std::string& text : test.at("values").get<std::vector<std::string>>()) {
    const auto value = std::ranges::find(parameter.values, text, &model::Value::text);
    if (value == parameter.values.end())
      refuse(fmt::format("rule {}: {} has no value {}", rule, parameter.name, model::quote(text)));
    values.push_back(model::pict_value(parameter, *value));
  }
  if (values.empty()) refuse(fmt::format("rule {} needs a value of {}", rule, parameter.name));
  const std::string name = model::pict_name(parameter.name);
  const bool is_negated = test.at("isNegated").get<bool>();
  if (values.size() == 1) return name + (is_negated ? " <> " : " = ") + values[0];
  return fmt::format("{}{} IN {{{}}}", is_negated ? "NOT " : "", name, model::join(values, ", "));
}

/// As PICT where that can hold the names and tell the values apart, and else as YAML.
std::string print_model(const model::Model& model, const std::vector<std::string>& rules) {
  const std::string as_yaml = model::write_model(model, model::Format::yaml).text;
  try {
    const std::string parameters = model::write_model(model, model::Format::pict).text;
    if (model::detect_format(model::Source("", parameters)) == model::Format::pict)
      return parameters + (rules.empty() ? "" : "\n" + model::join(rules, ";\n") + ";\n");
  } catch (const model::Error&) {
    // YAML holds any name.
  }
  std::string text = as_yaml + (rules.empty() ? "" : "constraints:\n");
  for (const std::string& rule : rules) text += "  - '" + model::replace_all(rule, "'", "''") + "'\n";
  return text;
}

}  // namespace

Json read_form(const Request& request) {
  const model::Format format = model::detect_format(model::Source::load(request.text("model")));
  const model::Model model = model::load_model(request.text("model"));
  refuse_what_no_form_holds(model);
  Json form{{"parameters", Json::array()}, {"rules", Json::array()}};
  for (const model::Parameter& parameter : model.parameters) {
    Json& line = form["parameters"].emplace_back(Json{{"name", parameter.name}});
    for (const model::Value& value : parameter.values) line["values"].push_back(value.text);
  }
  for (const model::Constraint& rule : model.constraints) form["rules"].push_back(describe_rule(model, rule, format));
  return form;
}

Json write_form(const Request& request) {
  const Json& form = request.fields.at("form");
  const model::Model model = read_parameters(form.at("parameters"));
  std::vector<std::string> rules;
  for (const Json& rule : form.at("rules")) {
    if (rule.contains("text")) {
      const std::string text = rule.at("text").get<std::string>();
      rules.push_back(text.substr(0, text.find_last_not_of("; ") + 1));
    } else {
      const std::string premise = print_test(model, rule.at("premise"), rules.size() + 1);
      rules.push_back("IF " + premise + " THEN " + print_test(model, rule.at("consequence"), rules.size() + 1));
    }
  }
  return {{"text", print_model(model, rules)}};
}

}  // namespace covsat::web
