#include "formats/models/acts/acts_common.hpp"

#include "base/text/text.hpp"
#include "formats/rules/rule_reader.hpp"
#include "model/values/decimal.hpp"

namespace covsat::internal {
namespace {

/// Such as (0,10] or [5,*): it stands for any number in it, and is one value.
bool is_interval(std::string_view text) {
  if (text.size() < 2 || !contains("[(", text.substr(0, 1)) || !contains("])", text.substr(text.size() - 1)))
    return false;
  const std::string inside = replace_all(text.substr(1, text.size() - 2), "..", ",");
  const std::vector<std::string_view> ends = split(inside, ",");
  return ends.size() == 2 &&
         std::ranges::all_of(ends, [](auto end) { return trim(end) == "*" || parse_number(trim(end)); });
}

}  // namespace

bool add_acts_range(Parameter& parameter, std::string_view text) {
  if (text.starts_with('[') && text.ends_with(']')) text = text.substr(1, text.size() - 2);
  const std::vector<std::string_view> ends = split(text, "..");
  const auto first = parse_integer(trim(ends[0]));
  const auto last = parse_integer(trim(ends.back()));
  if (!first || !last || ends.size() != 2) return false;
  add_range(parameter, *first, *last, 1);
  return true;
}

std::vector<std::string_view> split_acts_list(std::string_view list) {
  std::vector<std::string_view> items;
  for (const std::string_view item : split(list, ",")) {
    const std::string_view with_last = items.empty() ? item : std::string_view(items.back().begin(), item.end());
    if (!items.empty() && is_interval(trim(with_last))) {
      items.back() = with_last;
    } else {
      items.push_back(item);
    }
  }
  return items;
}

int find_acts_column(const ModelBuilder& builder, std::string_view name) {
  if (const int exact = builder.find(trim(name)); exact >= 0) return exact;
  const std::vector<std::string> names = builder.model().parameter_names();
  const std::string folded = fold_case(trim(name));
  const auto matches = [&](const std::string& one) { return fold_case(one) == folded; };
  if (std::ranges::count_if(names, matches) != 1) return -1;
  return static_cast<int>(std::ranges::find_if(names, matches) - names.begin());
}

void add_acts_parameter(ModelBuilder& builder, Parameter parameter, Type declared) {
  for (const Value& value : parameter.values) {
    const auto refuse = [&](const std::string& cause) {
      throw Error(Fault::model, parameter.where, quote(parameter.name) + " has " + cause);
    };
    if (value.text.empty()) refuse("an empty value; remove the stray comma, or join the wrapped line to this one");
    if (declared == Type::integer && !value.negative && !decimal_key(value.text) && !is_interval(value.text))
      refuse("the value " + quote(value.text) + ", which is no number");
    if (declared == Type::boolean && !value.negative && !parse_boolean(value.text)) {
      refuse("the value " + quote(value.text) + ", which is neither true nor false");
    }
  }
  builder.add(std::move(parameter), declared == Type::text);
}

void read_acts_rules(ModelBuilder& builder, const Excerpt& rules) {
  Lexer lexer(rules, Language::acts, &builder);
  while (!lexer.at_end()) {
    if (lexer.peek().kind == Token::Kind::word && lexer.following() == ':') {  // a label, as CTLog writes them
      lexer.take();
      lexer.take();
    }
    read_rule(builder, lexer);
    lexer.accept(";");
  }
}

void add_acts_row(ModelBuilder& builder, const std::vector<int>& columns, const std::vector<std::string_view>& cells,
                  StoredTests stored, const Position& where) {
  if (stored == StoredTests::drop) return;
  const auto refuse = [&](const std::string& cause) {
    if (stored == StoredTests::keep) throw Error(Fault::suite, where, cause + std::string(kStoredTestsAdvice));
    builder.warn(where, "this stored test is left out: " + cause);
  };
  if (cells.size() != columns.size())
    return refuse(fmt::format("this row has {}, not {}", counted(count_of(cells), "cell"), columns.size()));
  Row row(builder.model().size(), kFree);
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    const auto value = match_cell(builder, columns[cell], cells[cell]);
    if (!value) return refuse(builder.unknown_value(columns[cell], trim(cells[cell])));
    row[columns[cell]] = *value;
  }
  builder.model().required_rows.push_back({std::move(row), where, true});
}

std::vector<std::string> acts_cells(const Model& model, const Row& row) {
  std::vector<std::string> cells;
  for (const int parameter : model.inputs()) {
    cells.push_back(row[parameter] == kFree ? "*" : model.parameters[parameter].values[row[parameter]].text);
  }
  return cells;
}

int acts_type(const Parameter& parameter) {
  if (parameter.type == Type::integer && parameter.has_whole_numbers()) return 0;
  const auto is_truth = [](const Value& value) { return value.negative || parse_boolean(value.text); };
  return parameter.type == Type::boolean && std::ranges::all_of(parameter.values, is_truth) ? 2 : 1;
}

int acts_strength(const Model& model, const Group& group) {
  return group.strength.value_or(std::min(model.strength.value_or(2), count_of(group.parameters)));
}

}  // namespace covsat::internal
