// Writers for the formats that have names and expressions.
#include <pugixml.hpp>
#include <sstream>

#include "formats/models/writers.hpp"

namespace covsat::internal {
namespace {

std::string list_values(const Parameter& parameter, bool negative) {
  std::vector<std::string> texts;
  for (const Value& value : parameter.values) {
    if (value.negative == negative) texts.push_back(value.text);
  }
  return join(texts, ", ");
}

std::vector<std::string> names_of(const Model& model, const std::vector<int>& parameters) {
  std::vector<std::string> names;
  names.reserve(parameters.size());
  for (const int parameter : parameters) names.push_back(model.parameters[parameter].name);
  return names;
}

std::vector<std::string> acts_cells(const Model& model, const Row& row) {
  std::vector<std::string> cells;
  for (const int parameter : model.inputs()) {
    cells.push_back(row[parameter] == kFree ? "*" : model.parameters[parameter].values[row[parameter]].text);
  }
  return cells;
}

/// ACTS numbers its types in this order.
int acts_type(const Parameter& parameter) {
  if (parameter.has_whole_numbers()) return 0;
  return parameter.type == Type::boolean ? 2 : 1;
}

int strength_of(const Model& model, const Group& group) {
  return group.strength.value_or(std::min(model.strength.value_or(2), count_of(group.parameters)));
}

std::string model_name(const Model& model) { return is_identifier(model.name) ? model.name : "model"; }

void add_xml_parameters(const Model& model, pugi::xml_node list) {
  for (int index = 0; index < model.size(); ++index) {
    const Parameter& parameter = model.parameters[index];
    pugi::xml_node node = list.append_child("Parameter");
    node.append_attribute("id") = index;
    node.append_attribute("name") = parameter.name.c_str();
    node.append_attribute("type") = acts_type(parameter);
    pugi::xml_node values = node.append_child("values");
    node.append_child("basechoices");
    pugi::xml_node invalid = node.append_child("invalidValues");
    for (const Value& value : parameter.values) {
      (value.negative ? invalid.append_child("invalidValue") : values.append_child("value")).text() =
          value.text.c_str();
    }
  }
}

}  // namespace

std::string write_pict(const Model& model) {
  std::string text;
  for (const Parameter& parameter : model.parameters) {
    std::vector<std::string> items;
    for (const Value& value : parameter.values) {
      std::string& item = items.emplace_back((value.negative ? "~" : "") + value.text);
      for (const std::string& alias : value.aliases) item += " | " + alias;
      if (value.weight != 1 || item.ends_with(')')) item += fmt::format(" ({})", value.weight);
    }
    text += parameter.name + (parameter.strength ? fmt::format(" @ {}", *parameter.strength) : "") + ": " +
            join(items, ", ") + "\n";
  }
  for (const Group& group : model.groups) {
    text += "{ " + join(names_of(model, group.parameters), ", ") + " }" +
            (group.strength ? fmt::format(" @ {}\n", *group.strength) : "\n");
  }
  if (!model.constraints.empty()) text += '\n';
  for (const Constraint& constraint : model.constraints) text += print_rule(model, constraint, Language::pict) + ";\n";
  return text;
}

std::string write_acts(const Model& model) {
  constexpr std::array kTypeNames{"int", "enum", "boolean"};
  std::string text = "[System]\nName: " + model_name(model) + "\n";
  const auto section = [&](const std::string& name, const std::vector<std::string>& lines) {
    if (!lines.empty()) text += "\n[" + name + "]\n" + join(lines, "\n") + "\n";
  };
  std::vector<std::string> inputs;
  std::vector<std::string> auxiliaries;
  for (const Parameter& parameter : model.parameters) {
    (parameter.role == Role::input ? inputs : auxiliaries)
        .push_back(fmt::format("{} ({}) : {}{}", parameter.name, kTypeNames[acts_type(parameter)],
                               list_values(parameter, false),
                               parameter.has_negative_value() ? "; " + list_values(parameter, true) : ""));
  }
  section("Parameter", inputs);
  section("Auxiliar", auxiliaries);
  std::vector<std::string> lines;
  for (const Group& group : model.groups) {
    lines.push_back(fmt::format("R{} : ({}, {})", lines.size() + 1, join(names_of(model, group.parameters), ", "),
                                strength_of(model, group)));
  }
  section("Relation", std::exchange(lines, {}));
  for (const Constraint& constraint : model.constraints) lines.push_back(print_rule(model, constraint, Language::acts));
  section("Constraint", std::exchange(lines, {}));
  if (!model.required_rows.empty()) lines.push_back(join(names_of(model, model.inputs()), ", "));
  for (const RequiredRow& row : model.required_rows) lines.push_back(join(acts_cells(model, row.cells), ", "));
  section("Test Set", lines);
  return text;
}

std::string write_acts_xml(const Model& model) {
  pugi::xml_document document;
  pugi::xml_node system = document.append_child("System");
  system.append_attribute("name") = model_name(model).c_str();
  add_xml_parameters(model, system.append_child("Parameters"));
  system.append_child("OutputParameters");
  pugi::xml_node relations = system.append_child("Relations");
  const auto add_relation = [&](const std::vector<int>& parameters, int strength, bool is_default) {
    pugi::xml_node node = relations.append_child("Relation");
    node.append_attribute("Strength") = strength;
    node.append_attribute("Default") = is_default;
    for (const std::string& name : names_of(model, parameters))
      node.append_child("Parameter").append_attribute("name") = name.c_str();
  };
  if (model.strength) add_relation(model.inputs(), *model.strength, true);
  for (const Group& group : model.groups) add_relation(group.parameters, strength_of(model, group), false);
  pugi::xml_node constraints = system.append_child("Constraints");
  for (const Constraint& constraint : model.constraints) {
    constraints.append_child("Constraint").append_attribute("text") =
        print_rule(model, constraint, Language::acts).c_str();
  }
  pugi::xml_node tests = model.required_rows.empty() ? pugi::xml_node() : system.append_child("Testset");
  for (const RequiredRow& row : model.required_rows) {
    pugi::xml_node test = tests.append_child("Testcase");
    test.append_child("Value");  // ACTS expects one cell more at the front
    for (const std::string& cell : acts_cells(model, row.cells)) test.append_child("Value").text() = cell.c_str();
  }
  std::ostringstream text;
  document.save(text, "  ");
  return text.str();
}

std::string write_ctwedge(const Model& model) {
  std::string text = "Model " + ctwedge_name(model_name(model)) + "\n\nParameters:\n";
  for (const Parameter& parameter : model.parameters) {
    std::vector<std::string> values;
    for (const Value& value : parameter.values) values.push_back(ctwedge_value(parameter, value));
    text += "  " + ctwedge_name(parameter.name) + " : { " + join(values, ", ") + " };\n";
  }
  if (!model.constraints.empty()) text += "\nConstraints:\n";
  for (const Constraint& constraint : model.constraints)
    text += "  # " + print_rule(model, constraint, Language::ctwedge) + " #\n";
  return text;
}

}  // namespace covsat::internal
