// PICT models: parameters, then sub-models, then rules.
#include <map>

#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "formats/building/value_lists.hpp"
#include "formats/format/writing.hpp"
#include "formats/models/pict/pict_lines.hpp"
#include "formats/rules/rule_reader.hpp"

namespace covsat::internal {
namespace {

class PictReader {
 public:
  PictReader(const Source& source, const ReadOptions& options)
      : source_(source), options_(options), builder_(source, options.reading, !syntax_.case_sensitive) {}

  Model read() {
    builder_.model().negative_mark = syntax_.negative_mark;
    const PictLines lines = sort_pict_lines(source_, options_);
    for (const PictLines::Declaration& line : lines.parameters) read_parameter(line, lines);
    for (const std::string_view line : lines.groups) read_group(line);
    if (builder_.model().parameters.empty())
      throw Error(Fault::model, lines.rules.position(0), "the model must begin with its parameters");
    Lexer lexer(lines.rules, Language::pict, &builder_);
    while (!lexer.at_end()) {
      read_rule(builder_, lexer);
      lexer.expect(";");
    }
    return builder_.finish();
  }

 private:
  [[nodiscard]] bool is_pict_itself() const { return options_.reading.stands_in; }

  void read_parameter(const PictLines::Declaration& line, const PictLines& lines) {
    const std::string_view separator = lines.separator;
    Parameter parameter{.name = std::string(line.name), .where = source_.position(line.name)};
    if (const auto parts = split(parameter.name, "@"); parts.size() == 2) {
      if (const auto strength = parse_integer<int>(trim(parts[1])); strength > 0) {
        parameter.strength = strength;
        parameter.name = std::string(trim(parts[0]));
      }
    }
    if (parameter.name.starts_with('$')) parameter.role = Role::result;
    std::vector<std::string_view> items;
    for (const std::string_view list : line.lists) {
      const bool is_as_typed = is_pict_itself() || syntax_.is_separator_given;
      for (const std::string_view item :
           is_as_typed ? split(list, separator) : split_values(list, separator, source_.position(list)))
        items.push_back(trim(item));
    }
    const bool is_empty_meant = is_pict_itself() || (items.size() > 1 && contains(lines.rules.text(), "\"\""));
    if (items.back().empty() && !is_empty_meant) {
      throw Error(
          Fault::model, parameter.where,
          quote(parameter.name) +
              (items.size() == 1
                   ? " has no value"
                   : " ends in a separator, which may be a slip or "
                     "stand for an empty value. Remove it, or put the empty value first, as in \"Name: , a, b\""));
    }
    const bool has_weights = is_pict_itself() || are_weights_meant(items);
    for (const std::string_view item : items) read_item(item, has_weights, parameter);
    builder_.add(std::move(parameter));
  }

  /// Removes a weight such as (10) from the end, and returns it. PICT takes (2.5) for 2.
  [[nodiscard]] std::optional<int> take_weight(std::string_view& item) const {
    const std::size_t opening = item.rfind('(');
    if (!item.ends_with(')') || opening == std::string_view::npos) return std::nullopt;
    const std::string_view inside = trim(item.substr(opening + 1, item.size() - opening - 2));
    const int weight = is_pict_itself() ? static_cast<int>(std::clamp(parse_number(inside).value_or(0), 0.0L, 1e9L))
                                        : parse_integer<int>(inside).value_or(0);
    if (weight < 1) return std::nullopt;
    item = trim(item.substr(0, opening));
    return weight;
  }

  /// No one gives one value two weights, as in "Win (7), Win (10)", or wants it two thousand times as often.
  [[nodiscard]] bool are_weights_meant(const std::vector<std::string_view>& items) const {
    constexpr int kFirstYear = 1900;
    constexpr int kLastYear = 2100;
    std::map<std::string, int> weight_of;
    for (std::string_view item : items) {
      const int weight = take_weight(item).value_or(0);
      const bool is_year = weight >= kFirstYear && weight <= kLastYear && weight != 2000;
      if (is_year || (weight > 0 && item.empty()) ||
          weight_of.try_emplace(builder_.key(item), weight).first->second != weight)
        return false;
    }
    return true;
  }

  void read_item(std::string_view item, bool has_weights, Parameter& parameter) {
    if (item.starts_with('<') && item.ends_with('>')) {
      if (const int other = builder_.find(item.substr(1, item.size() - 2)); other >= 0) {
        constexpr std::int64_t kBytesOfEmptyAlias = 32;
        const std::vector<Value>& values = builder_.model().parameters[other].values;
        for (const Value& value : values) {
          copied_bytes_ += std::ssize(value.text);
          for (const std::string& alias : value.aliases) copied_bytes_ += std::ssize(alias) + kBytesOfEmptyAlias;
        }
        if (copied_bytes_ > limits::kExpandedBytes) {
          throw Error(Fault::limit, parameter.where,
                      fmt::format("the values that are reused come to over {} MiB", limits::kExpandedBytes >> 20));
        }
        if (parameter.size() <= limits::kValuesPerParameter) {
          parameter.values.insert(parameter.values.end(), values.begin(), values.end());
        }
        return;
      }
    }
    Value value;
    if (has_weights) value.weight = take_weight(item).value_or(1);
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
      if (options_.reading.drops_unknown_rules && !is_known(name)) {
        builder_.warn(where, "this sub-model is left out: " + builder_.unknown_parameter(trim(name)));
        return;
      }
      parameters.push_back(builder_.require(trim(name), source_.position(name), Fault::model));
    }
    builder_.add_group(std::move(parameters), strength, where);
  }

  const Source& source_;
  const ReadOptions& options_;
  const PictSyntax& syntax_ = options_.pict;
  ModelBuilder builder_;
  std::int64_t copied_bytes_ = 0;  // by <name>
};

WrittenModel write_pict(const Model& model, const std::vector<std::string>& rules) {
  std::string text;
  for (const Parameter& parameter : model.parameters) {
    std::vector<std::string> items;
    for (const Value& value : parameter.values) {
      std::string& item =
          *items.emplace(value.text.empty() ? items.begin() : items.end(), (value.is_marked ? "~" : "") + value.text);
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
  return order_key(Type::decimal, value.text).value_or(fold_case(value.text));
}

}  // namespace

ModelFormat pict_format() {
  return {.name = "pict",
          .title = "PICT",
          .endings = {".pict"},
          .recognises = [](const Source& /*source*/) { return true; },
          .read = [](const ModelInput& input) { return PictReader(input.source, input.options).read(); },
          .writer = ModelWriter{.write = write_pict,
                                .holds = {Trait::negative_values, Trait::groups, Trait::parameter_strength,
                                          Trait::result_parameters, Trait::aliases, Trait::weights,
                                          Trait::decimal_arithmetic},
                                .names = ModelWriter::Names::any,
                                .language = Language::pict,
                                .value_key = pict_value_key}};
}

}  // namespace covsat::internal
