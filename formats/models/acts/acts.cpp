// ACTS models as text, with CTLog's labels and auxiliary variables.
#include <map>

#include "base/text/text.hpp"
#include "formats/building/value_lists.hpp"
#include "formats/format/writing.hpp"
#include "formats/models/acts/acts_common.hpp"

namespace covsat::internal {
namespace {

class ActsReader {
 public:
  explicit ActsReader(const ModelInput& input)
      : source_(input.source), stored_(input.options.stored_tests), builder_(source_, input.options.reading) {}

  Model read() {
    split_sections();
    for (const std::string_view line : sections_["system"]) {
      if (fold_case(line).starts_with("name") && contains(line, ":"))
        builder_.model().name = trim(line.substr(line.find(':') + 1));
    }
    for (const std::string_view line : sections_["parameter"]) read_parameter(line, Role::input);
    for (const std::string_view line : sections_["auxiliar"]) read_parameter(line, Role::auxiliary);
    for (const std::string_view line : sections_["relation"]) read_relation(line);
    Excerpt rules(source_);
    for (const std::string_view line : sections_["constraint"]) rules.append(line, "\n");
    read_acts_rules(builder_, rules);
    read_test_set(sections_["test set"]);
    return builder_.finish();
  }

 private:
  void split_sections() {
    const std::vector<std::string> known{"system", "parameter", "auxiliar", "relation", "constraint", "test set"};
    std::string section;
    for (const std::string_view whole_line : source_.lines()) {
      const std::string_view line = trim(whole_line);
      if (line.empty() || line.starts_with("--")) continue;
      const std::string_view heading = trim(line.substr(0, line.find("--")));
      if (heading.starts_with('[') && heading.ends_with(']')) {
        section = fold_case(trim(heading.substr(1, heading.size() - 2)));
        if (section.ends_with('s') || section.ends_with('y')) section.pop_back();
        if (std::ranges::count(known, section) == 0) {
          throw Error(Fault::model, source_.position(line),
                      "unknown section " + quote(line) + suggestion(section, known));
        }
      } else if (section.empty()) {
        throw Error(Fault::model, source_.position(line),
                    "expected a section such as [Parameter], but found " + quote(line));
      } else {
        sections_[section].push_back(line);
      }
    }
  }

  [[nodiscard]] std::vector<std::string_view> valid_and_invalid(std::string_view values, const Position& where) const {
    static constexpr std::array<std::string_view, 3> kComments{"--", "//", "#"};
    if (builder_.reading().stands_in) return split(values, ";");
    std::vector<std::string_view> lists = split(without_trailing_comment(values, kComments, where), ";");
    if (std::ranges::count_if(lists, [](std::string_view list) { return !trim(list).empty(); }) <= 2) return lists;
    throw Error(Fault::model, where,
                "these values may all be valid, or only the first, since a semicolon starts the invalid ones. Put "
                "commas between values, and one semicolon before any that are invalid");
  }

  void read_parameter(std::string_view line, Role role) {
    static const Choices<Type> kTypes{{"enum", Type::text},      {"int", Type::integer},   {"integer", Type::integer},
                                      {"number", Type::integer}, {"range", Type::integer}, {"boolean", Type::boolean},
                                      {"bool", Type::boolean}};
    const Position where = source_.position(line);
    const std::size_t colon = line.find(':');
    const std::string_view head = trim(line.substr(0, colon));
    const std::size_t opening = head.rfind('(');
    if (colon == std::string_view::npos || opening == std::string_view::npos || !head.ends_with(')')) {
      throw Error(
          Fault::model, where,
          "expected a parameter, written as \"name (enum) : a, b\", but found " + quote(line) +
              (contains(line, "：") ? "; a full-width colon (：) does not end a name, so write a plain one"
               : colon == std::string_view::npos ? "; the values of a parameter may not be wrapped onto a second line"
                                                 : ""));
    }
    const std::string type = fold_case(trim(head.substr(opening + 1, head.size() - opening - 2)));
    if (std::ranges::count(kTypes.names(), type) == 0) {
      throw Error(Fault::model, where, "unknown type " + quote(type) + "; use enum, int or boolean");
    }
    Parameter parameter{.name = std::string(trim(head.substr(0, opening))), .role = role, .where = where};
    const Type declared = kTypes.parse(type);
    bool negative = false;
    for (const std::string_view list : valid_and_invalid(line.substr(colon + 1), where)) {
      if (!trim(list).empty()) {
        const bool is_as_typed = builder_.reading().stands_in || (declared == Type::integer && contains(list, ","));
        for (const std::string_view item : !is_as_typed                ? split_values(list, ",", where)
                                           : declared == Type::integer ? split_acts_list(list)
                                                                       : split(list, ","))
          read_value(trim(item), declared, negative, parameter);
      }
      negative = true;
    }
    add_acts_parameter(builder_, std::move(parameter), declared);
  }

  static void read_value(std::string_view item, Type type, bool negative, Parameter& parameter) {
    if (type == Type::integer && !negative && add_acts_range(parameter, item)) return;
    if (item.size() > 2 && item.starts_with('"') && item.ends_with('"')) item = item.substr(1, item.size() - 2);
    parameter.values.push_back({.text = std::string(item), .negative = negative});
  }

  void read_relation(std::string_view line) {
    const std::size_t opening = line.find('(');
    const bool enclosed = opening != std::string_view::npos && line.ends_with(')');
    std::vector<std::string_view> items =
        split(enclosed ? line.substr(opening + 1, line.size() - opening - 2) : line, ",");
    const auto strength = parse_integer<int>(trim(items.back()));
    if (!enclosed || !strength) {
      throw Error(Fault::model, source_.position(line), "expected a relation, written as \"R1 : (a, b, c, 3)\"");
    }
    items.pop_back();
    std::vector<int> parameters;
    parameters.reserve(items.size());
    for (const std::string_view name : items)
      parameters.push_back(builder_.require(trim(name), source_.position(name), Fault::model));
    builder_.add_group(std::move(parameters), strength, source_.position(line));
  }

  void read_test_set(const std::vector<std::string_view>& lines) {
    std::vector<int> columns = builder_.model().inputs();
    for (const std::string_view& line : lines) {
      const std::vector<std::string_view> cells =
          count_of(split(line, ",")) > count_of(columns) ? split_acts_list(line) : split(line, ",");
      if (&line == lines.data() &&
          std::ranges::all_of(cells, [&](auto name) { return find_acts_column(builder_, name) >= 0; })) {
        columns.clear();
        for (const std::string_view name : cells) columns.push_back(find_acts_column(builder_, name));
      } else {
        add_acts_row(builder_, columns, cells, stored_, source_.position(line));
      }
    }
  }

  const Source& source_;
  StoredTests stored_;
  ModelBuilder builder_;
  std::map<std::string, std::vector<std::string_view>> sections_;
};

/// A PICT rule may also start with [Parameters], but then a comparison follows.
bool is_acts_heading(std::string_view line) {
  constexpr std::string_view kLongest = "[parameters]";
  line = trim(line);
  const std::string opening = fold_case(line.substr(0, kLongest.size()));
  if (opening != kLongest) return opening == "[system]" || opening == "[parameter]";
  const std::string_view rest = trim(line.substr(std::min(line.size(), kLongest.size())));
  return rest.empty() || rest.starts_with("--");
}

std::string list_values(const Parameter& parameter, bool negative) {
  std::vector<std::string> texts;
  for (const Value& value : parameter.values) {
    if (value.negative == negative) texts.push_back(value.text);
  }
  return join(texts, ", ");
}

WrittenModel write_acts(const Model& model, const std::vector<std::string>& rules) {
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
                                acts_strength(model, group)));
  }
  section("Relation", std::exchange(lines, {}));
  section("Constraint", rules);
  if (!model.required_rows.empty()) lines.push_back(join(names_of(model, model.inputs()), ", "));
  for (const RequiredRow& row : model.required_rows) lines.push_back(join(acts_cells(model, row.cells), ", "));
  section("Test Set", lines);
  return {text};
}

}  // namespace

ModelFormat acts_format() {
  return {.name = "acts",
          .title = "ACTS",
          .endings = {".acts"},
          .recognises = [](const Source& source) { return std::ranges::any_of(source.lines(), is_acts_heading); },
          .read = [](const ModelInput& input) { return ActsReader(input).read(); },
          .writer = ModelWriter{.write = write_acts,
                                .holds = {Trait::negative_values, Trait::groups, Trait::required_rows,
                                          Trait::auxiliary_parameters},
                                .names = ModelWriter::Names::identifiers,
                                .language = Language::acts}};
}

}  // namespace covsat::internal
