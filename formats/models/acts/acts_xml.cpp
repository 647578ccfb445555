// ACTS models as XML.
#include <sstream>

#include "base/text/text.hpp"
#include "formats/format/writing.hpp"
#include "formats/models/acts/acts_common.hpp"
#include "formats/text/xml.hpp"

namespace covsat::internal {
namespace {

class ActsXmlReader {
 public:
  explicit ActsXmlReader(const ModelInput& input)
      : source_(input.source),
        stored_(input.options.stored_tests),
        xml_(source_, Fault::model),
        builder_(source_, input.options.reading) {}

  Model read() {
    const pugi::xml_node system = xml_.root();
    if (!is_named(system, "System"))
      throw Error(Fault::model, source_.whole(),
                  "this XML is no ACTS, FeatureIDE or SPLOT model: it has no <System> element");
    xml_.refuse_strays(system, {"Parameters", "Relations", "Constraints"}, {"Parameter", "Relation", "Constraint"});
    builder_.model().name = system.attribute("name").as_string(builder_.model().name.c_str());
    for (const pugi::xml_node node : xml_.items(system, "Parameters", "Parameter")) read_parameter(node);
    for (const pugi::xml_node node : system.child("OutputParameters").children()) {
      builder_.warn(xml_.position(node), "output parameters hold no test input, so this one is left out");
    }
    for (const pugi::xml_node node : xml_.items(system, "Relations", "Relation")) read_relation(node);
    for (const pugi::xml_node node : xml_.items(system, "Constraints", "Constraint")) {
      if (!node.attribute("text"))
        throw Error(Fault::constraints, xml_.position(node), "this constraint has no text attribute");
      read_acts_rules(builder_, Excerpt(source_, node.attribute("text").value(), xml_.position(node)));
    }
    // The strength at which the tests were last built; -1 stands for the relations' own.
    const int saved = system.child("Testset").attribute("doi").as_int();
    if (!builder_.model().strength && saved > 0 && saved <= builder_.model().size()) builder_.model().strength = saved;
    if (stored_ != StoredTests::drop) read_test_set(system);
    return builder_.finish();
  }

 private:
  void read_parameter(pugi::xml_node node) {
    constexpr std::array kTypes{Type::integer, Type::text, Type::boolean};
    Parameter parameter{.name = node.attribute("name").value(), .where = xml_.position(node)};
    const int type = parse_integer<int>(node.attribute("type").as_string("1")).value_or(-1);
    if (type < 0 || type >= count_of(kTypes)) {
      throw Error(Fault::model, parameter.where, "a parameter's type is 0 (integer), 1 (enum) or 2 (Boolean)");
    }
    for (const pugi::xml_node value : xml_.items(node, "values", "value")) {
      const std::string_view text = trim(value.child_value());
      if (kTypes[type] != Type::integer || !add_acts_range(parameter, text))
        parameter.values.push_back({std::string(text)});
    }
    for (const pugi::xml_node value : node.child("invalidValues").children()) {
      const std::string text(trim(value.child_value()));
      if (text.empty()) continue;
      std::erase_if(parameter.values, [&](const Value& valid) { return valid.text == text; });
      parameter.values.push_back({.text = text, .negative = true});
    }
    add_acts_parameter(builder_, std::move(parameter), kTypes[type]);
  }

  void read_relation(pugi::xml_node node) {
    const auto strength = parse_integer<int>(node.attribute("Strength").value());
    if (!strength) throw Error(Fault::model, xml_.position(node), "a relation needs a whole number as its Strength");
    if (node.attribute("Default").as_bool()) {
      if (*strength > 0) builder_.model().strength = strength;
      return;
    }
    std::vector<int> parameters;
    for (const pugi::xml_node member : node.children("Parameter")) {
      parameters.push_back(builder_.require(member.attribute("name").value(), xml_.position(member), Fault::model));
    }
    builder_.add_group(std::move(parameters), strength, xml_.position(node));
  }

  /// ACTS itself writes one cell too many at the front of each row.
  [[nodiscard]] std::vector<std::string_view> cells_of(pugi::xml_node row) const {
    std::vector<std::string_view> cells;
    for (const pugi::xml_node cell : row.children("Value")) cells.emplace_back(cell.child_value());
    if (count_of(cells) == builder_.model().size() + 1) cells.erase(cells.begin());
    return cells;
  }

  void read_test_set(pugi::xml_node system) {
    std::vector<int> columns;
    for (const std::string_view name : cells_of(system.child("Header")))
      columns.push_back(find_acts_column(builder_, name));
    const bool has_unknown_name = std::ranges::count(columns, -1) > 0;
    if (has_unknown_name && !system.child("Testset").child("Testcase").empty()) {
      const std::string cause = "this header names an unknown parameter, so the stored tests cannot be read";
      if (stored_ == StoredTests::keep)
        throw Error(Fault::suite, xml_.position(system.child("Header")), cause + std::string(kStoredTestsAdvice));
      return builder_.warn(xml_.position(system.child("Header")), cause + ", and are left out");
    }
    if (columns.empty() || has_unknown_name) columns = builder_.model().inputs();
    for (const pugi::xml_node row : system.child("Testset").children("Testcase")) {
      add_acts_row(builder_, columns, cells_of(row), stored_, xml_.position(row));
    }
  }

  const Source& source_;
  StoredTests stored_;
  XmlFile xml_;
  ModelBuilder builder_;
};

bool is_acts_xml(const Source& source) {
  const std::string_view text = trim(source.text());
  if (text.starts_with("<?") || text.starts_with("<!") || text.starts_with("<System")) return true;
  // Any other XML is refused here, so that it is not taken for PICT.
  return text.starts_with('<') && text.ends_with('>') && (contains(text, "</") || text.ends_with("/>"));
}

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

WrittenModel write_acts_xml(const Model& model, const std::vector<std::string>& rules) {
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
  for (const Group& group : model.groups) add_relation(group.parameters, acts_strength(model, group), false);
  pugi::xml_node constraints = system.append_child("Constraints");
  for (const std::string& rule : rules) {
    constraints.append_child("Constraint").append_attribute("text") = rule.c_str();
  }
  pugi::xml_node tests = model.required_rows.empty() ? pugi::xml_node() : system.append_child("Testset");
  for (const RequiredRow& row : model.required_rows) {
    pugi::xml_node test = tests.append_child("Testcase");
    test.append_child("Value");  // ACTS expects one cell more at the front
    for (const std::string& cell : acts_cells(model, row.cells)) test.append_child("Value").text() = cell.c_str();
  }
  std::ostringstream text;
  document.save(text, "  ");
  return {text.str()};
}

}  // namespace

ModelFormat acts_xml_format() {
  return {.name = "acts-xml",
          .title = "ACTS",
          .endings = {".xml"},
          .recognises = is_acts_xml,
          .read = [](const ModelInput& input) { return ActsXmlReader(input).read(); },
          .writer =
              ModelWriter{.write = write_acts_xml,
                          .holds = {Trait::negative_values, Trait::groups, Trait::required_rows, Trait::model_strength},
                          .names = ModelWriter::Names::identifiers,
                          .language = Language::acts}};
}

}  // namespace covsat::internal
