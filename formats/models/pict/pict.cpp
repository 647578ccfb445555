// PICT models: parameters, then sub-models, then rules.
#include <map>

#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "formats/format/writing.hpp"
#include "formats/rules/rule_parser.hpp"

namespace covsat::internal {
namespace {

class PictReader {
 public:
  PictReader(const Source& source, const PictSyntax& syntax)
      : source_(source), syntax_(syntax), builder_(source, !syntax.case_sensitive) {}

  Model read() {
    builder_.model().negative_mark = syntax_.negative_mark;
    Excerpt rules(source_);
    bool has_groups = false;
    for (const std::string_view whole_line : source_.lines()) {
      const std::string_view line = trim(whole_line);
      if (line.empty() || line.starts_with('#')) continue;
      if (!rules.text().empty() || opens_rule(line)) {
        rules.append(whole_line, "");  // PICT joins the lines with nothing between them
      } else if (line.starts_with('{') && (contains(line, "}") || has_groups)) {
        read_group(line);
        has_groups = true;
      } else if (has_groups) {
        throw Error(Fault::model, source_.position(line),
                    "expected a sub-model or a rule; parameters come before both");
      } else {
        read_parameter(line);
      }
    }
    if (builder_.model().parameters.empty())
      throw Error(Fault::model, rules.position(0), "the model must begin with its parameters");
    Lexer lexer(rules, Language::pict);
    while (!lexer.at_end()) {
      read_rule(builder_, lexer, syntax_.drops_unknown_rules);
      lexer.expect(";");
    }
    return builder_.finish();
  }

 private:
  /// A rule reaches a bracket or a function through keywords and parentheses alone. A parameter's name may too,
  /// but then a colon follows before any comparison.
  static bool opens_rule(std::string_view line) {
    const std::string folded = fold_case(with_plain_spaces(line));
    std::string_view rest = folded;
    for (bool skipped = true; skipped;) {
      skipped = false;
      for (const std::string_view opener : {"if", "not", "(", "-"}) {
        if (!rest.starts_with(opener)) continue;
        rest = trim(rest.substr(opener.size()));
        skipped = true;
      }
    }
    if (rest.empty()) return true;
    if (rest.starts_with("isnegative") || rest.starts_with("ispositive")) {
      return folded.starts_with("if") || trim(rest.substr(std::string_view("isnegative").size())).starts_with('(');
    }
    const std::size_t closing = rest.find(']');
    if (rest.starts_with('['))
      return closing == std::string_view::npos || !trim(rest.substr(closing + 1)).starts_with(':');
    const bool opens_like_rule = is_digit(rest[0]) || (folded.starts_with("if") && rest.size() < folded.size());
    return opens_like_rule && closing != std::string_view::npos && rest.find(':') > closing;
  }

  [[nodiscard]] std::optional<std::string> why_no_colon(std::string_view line) const {
    if (contains(line, "：")) return "; a full-width colon (：) does not end a name, so write a plain one";
    if (!last_line_.ends_with(syntax_.value_separator) && !(contains(last_line_, ":") && is_indented(line)))
      return std::nullopt;
    return "; a wrapped line does not go on from the line above, so put all values of a parameter on one";
  }

  [[nodiscard]] bool is_indented(std::string_view line) const { return source_.position(line).column > 1; }

  void check_line_start(std::string_view line, const Parameter& parameter) {
    const bool is_suspect = !contains(line, ":") || contains(parameter.name, "：") ||
                            (last_line_.ends_with(syntax_.value_separator) && is_indented(line));
    if (const std::optional<std::string> why = is_suspect ? why_no_colon(line) : std::nullopt)
      builder_.warn(parameter.where, "this line is read as a parameter named " + quote(parameter.name) + *why);
    last_line_ = line;
  }

  /// A weight says how much more often a value is wanted, and no one wants it two thousand times as often.
  void check_weights(const Parameter& parameter) {
    constexpr int kFirstYear = 1900;
    constexpr int kLastYear = 2100;
    std::map<std::string, int> weight_of;
    for (const Value& value : parameter.values) {
      const bool is_year = value.weight >= kFirstYear && value.weight <= kLastYear;
      if (!is_year && weight_of.try_emplace(value.text, value.weight).first->second == value.weight) continue;
      const int weight = std::max(value.weight, weight_of[value.text]);
      builder_.warn(
          parameter.where,
          fmt::format(
              "the {}({}) after {} is read as a weight, and not as part of the value; if it is, leave out the brackets",
              is_year ? "year " : "", weight, quote(value.text)));
      return;
    }
  }

  void read_parameter(std::string_view line) {
    std::size_t end_of_name = line.find(':');
    std::size_t mark = 1;
    if (end_of_name == std::string_view::npos) {
      end_of_name = line.find(syntax_.value_separator);
      mark = syntax_.value_separator.size();
    }
    Parameter parameter{.name = std::string(trim(line.substr(0, end_of_name))), .where = source_.position(line)};
    if (end_of_name == std::string_view::npos) {
      throw Error(Fault::model, parameter.where,
                  "expected a parameter, written as \"Name: value, value\", but found " + quote(line) +
                      why_no_colon(line).value_or(""));
    }
    check_line_start(line, parameter);
    if (const auto parts = split(parameter.name, "@"); parts.size() == 2) {
      if (const auto strength = parse_integer<int>(trim(parts[1])); strength > 0) {
        parameter.strength = strength;
        parameter.name = std::string(trim(parts[0]));
      }
    }
    if (parameter.name.starts_with('$')) parameter.role = Role::result;
    const std::string_view list = line.substr(end_of_name + mark);
    for (const std::string_view item : split(trim(list), syntax_.value_separator)) read_item(trim(item), parameter);
    if (std::ranges::any_of(parameter.values, [](const Value& value) { return value.text.empty(); })) {
      builder_.warn(parameter.where,
                    quote(parameter.name) + " has an empty value; remove the stray separator if that is not meant");
    }
    check_weights(parameter);
    try_numbers(parameter);
    builder_.add(std::move(parameter));
  }

  void read_item(std::string_view item, Parameter& parameter) {
    if (item.starts_with('<') && item.ends_with('>')) {
      if (const int other = builder_.find(item.substr(1, item.size() - 2)); other >= 0) {
        constexpr std::int64_t kBytesOfEmptyAlias = 32;
        const std::vector<Value>& values = builder_.model().parameters[other].values;
        for (const Value& value : values) {
          copied_bytes_ += std::ssize(value.text);
          for (const std::string& alias : value.aliases) copied_bytes_ += std::ssize(alias) + kBytesOfEmptyAlias;
        }
        if (copied_bytes_ > limits::kInputBytes) {
          throw Error(Fault::limit, parameter.where,
                      fmt::format("the values that are reused come to over {} MiB", limits::kInputBytes >> 20));
        }
        if (parameter.size() <= limits::kValuesPerParameter) {
          parameter.values.insert(parameter.values.end(), values.begin(), values.end());
        }
        return;
      }
    }
    Value value;
    if (const std::size_t opening = item.rfind('('); item.ends_with(')') && opening != std::string_view::npos) {
      if (const auto weight = parse_integer<int>(trim(item.substr(opening + 1, item.size() - opening - 2)));
          weight > 0) {
        value.weight = weight.value_or(1);
        item = trim(item.substr(0, opening));
      }
    }
    const std::vector<std::string_view> names = split(item, syntax_.alias_separator);
    std::string_view first = trim(names[0]);
    value.negative = first.starts_with(syntax_.negative_mark);
    value.text = trim(first.substr(value.negative ? syntax_.negative_mark.size() : 0));
    for (std::size_t alias = 1; alias < names.size(); ++alias) value.aliases.emplace_back(trim(names[alias]));
    parameter.values.push_back(std::move(value));
  }

  void read_group(std::string_view line) {
    const Position where = source_.position(line);
    const std::size_t closing = line.find('}');
    const std::string_view members = trim(line.substr(1, closing - 1));
    const std::string_view rest = closing == std::string_view::npos ? line : trim(line.substr(closing + 1));
    const auto strength = rest.starts_with('@') ? parse_integer<int>(trim(rest.substr(1))) : std::nullopt;
    if (members.empty() || (!rest.empty() && !strength)) {
      throw Error(Fault::model, where, "expected a sub-model, written as \"{ A, B, C } @ 2\"");
    }
    const auto is_known = [&](std::string_view name) { return builder_.find(trim(name)) >= 0; };
    std::vector<std::string_view> names = split(members, ",");
    if (!std::ranges::all_of(names, is_known) && contains(members, syntax_.value_separator)) {
      names = split(members, syntax_.value_separator);
    }
    std::vector<int> parameters;
    for (const std::string_view name : names) {
      if (syntax_.drops_unknown_rules && !is_known(name)) {
        builder_.warn(where, "this sub-model is left out: " + builder_.unknown_parameter(trim(name)));
        return;
      }
      parameters.push_back(builder_.require(trim(name), source_.position(name), Fault::model));
    }
    builder_.add_group(std::move(parameters), strength, where);
  }

  const Source& source_;
  const PictSyntax& syntax_;
  ModelBuilder builder_;
  std::string_view last_line_;     // that held a parameter
  std::int64_t copied_bytes_ = 0;  // by <name>
};

WrittenModel write_pict(const Model& model, const std::vector<std::string>& rules) {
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
  if (!rules.empty()) text += '\n';
  for (const std::string& rule : rules) text += rule + ";\n";
  const auto has_arithmetic = [](const Constraint& constraint) {
    return std::ranges::any_of(constraint.expression.nodes(), is_arithmetic, &Node::op);
  };
  if (std::ranges::none_of(model.constraints, has_arithmetic)) return {text};
  return {text, {}, {"the rules use arithmetic, which covsat reads in this format and PICT itself does not"}};
}

std::string pict_value_key(const Parameter& /*parameter*/, const Value& value) {
  const auto number = parse_number(value.text);
  return number ? fmt::to_string(*number) : fold_case(value.text);
}

}  // namespace

ModelFormat pict_format() {
  return {.name = "pict",
          .title = "PICT",
          .endings = {".pict"},
          .recognises = [](const Source& /*source*/) { return true; },
          .read = [](const ModelInput& input) { return PictReader(input.source, input.options.pict).read(); },
          .writer = ModelWriter{.write = write_pict,
                                .holds = {Trait::negative_values, Trait::groups, Trait::parameter_strength,
                                          Trait::result_parameters, Trait::aliases, Trait::weights},
                                .names = ModelWriter::Names::any,
                                .language = Language::pict,
                                .value_key = pict_value_key}};
}

}  // namespace covsat::internal
