// Which value a cell of a suite stands for.
#include <algorithm>
#include <array>

#include "base/text/text.hpp"
#include "formats/building/model_builder.hpp"

namespace covsat::internal {
namespace {

using Likeness = bool (*)(std::string_view cell, std::string_view name);

/// Such as 1,000 or -12,500,000.
bool groups_thousands(std::string_view cell) {
  constexpr std::size_t kGroup = 3;
  const std::vector<std::string_view> groups = split(cell.substr(0, cell.find('.')), ",");
  return std::all_of(groups.begin() + 1, groups.end(), [](std::string_view group) { return group.size() == kGroup; });
}

/// From the strictest to the loosest.
constexpr std::array<Likeness, 4> kLikenesses{
    [](std::string_view cell, std::string_view name) { return cell == name; },
    [](std::string_view cell, std::string_view name) { return trim(cell) == name; },
    [](std::string_view cell, std::string_view name) { return fold_case(trim(cell)) == fold_case(name); },
    [](std::string_view cell, std::string_view name) {
      const auto number = parse_number(name);
      cell = trim(cell);
      return number &&
             (number == parse_number(replace_all(cell, ",", ".")) ||
              (contains(cell, ",") && groups_thousands(cell) && number == parse_number(replace_all(cell, ",", ""))));
    },
};

std::vector<int> values_like(const Model& model, int parameter, std::string_view cell, Likeness is_like) {
  const std::vector<Value>& values = model.parameters[parameter].values;
  std::vector<int> by_shown_name;
  std::vector<int> by_other_name;
  for (int index = 0; index < count_of(values); ++index) {
    const Value& value = values[index];
    const auto names_it = [&](const std::string& name) {
      return is_like(cell, name) || (value.is_marked && is_like(cell, model.negative_mark + name));
    };
    if (is_like(cell, model.shown(parameter, index))) by_shown_name.push_back(index);
    if (names_it(value.text) || std::ranges::any_of(value.aliases, names_it)) by_other_name.push_back(index);
  }
  return by_shown_name.empty() ? by_other_name : by_shown_name;
}

}  // namespace

std::optional<int> match_cell(const ModelBuilder& builder, int parameter, std::string_view cell) {
  const Model& model = builder.model();
  if (const int value = builder.find_value(parameter, cell); value >= 0 && model.shown(parameter, value) == cell)
    return value;
  for (const Likeness is_like : kLikenesses) {
    const std::vector<int> values = values_like(model, parameter, cell, is_like);
    if (values.size() == 1) return values[0];
    if (values.size() > 1) return std::nullopt;
  }
  cell = trim(cell);
  if (cell.starts_with('\''))
    return match_cell(builder, parameter, cell.substr(std::min(cell.find_first_not_of('\''), cell.size())));
  return cell.empty() || cell == "*" || cell == "?" ? std::optional(kFree) : std::nullopt;
}

}  // namespace covsat::internal
