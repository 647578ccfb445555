#include "formats/building/model_builder.hpp"

#include <algorithm>

#include "base/text/text.hpp"
#include "model/values/version_order.hpp"

namespace covsat::internal {
namespace {

std::optional<std::string> wrong_separator(const Parameter& parameter) {
  struct Separator {
    std::string_view sign;
    std::string_view name;
    bool is_common_in_values;  // so that it is suspect only in a parameter of one value
  };
  for (const auto& [sign, name, is_common] :
       {Separator{"，", "a full-width comma (，)", false}, Separator{"、", "an ideographic comma (、)", false},
        Separator{"；", "a full-width semicolon (；)", false}, Separator{"،", "an Arabic comma (،)", false},
        Separator{";", "a semicolon (;)", true}, Separator{"\t", "a tab", true}, Separator{",", "a comma (,)", true}}) {
    for (const Value& value : parameter.values) {
      const std::size_t place = value.text.find(sign);
      if (place == std::string::npos || (is_common && parameter.size() > 1)) continue;
      return fmt::format(
          "{} is one value of {}, since {} does not separate values here; if several are meant, put {} "
          "between them",
          quote(value.text), quote(parameter.name), name, sign == "," ? "this model's separator" : "plain commas");
    }
  }
  return std::nullopt;
}

std::optional<std::string> joined_comment(const Parameter& parameter) {
  for (const std::string_view opener : {" #", "\t#", " //", "\t//", " -- ", " /*"}) {
    const auto holds_it = [&](const Value& value) { return contains(value.text, opener); };
    const auto value = std::ranges::find_if(parameter.values, holds_it);
    if (value == parameter.values.end() || std::ranges::count_if(parameter.values, holds_it) > 1) continue;
    const std::string_view after = std::string_view(value->text).substr(value->text.find(opener) + opener.size());
    if (!after.empty() && is_digit(after[0])) continue;  // as in "Room #2"
    return fmt::format(
        "the comment after {} is read as part of the values of {}, as in {}; put it on a line of its own", trim(opener),
        quote(parameter.name), quote(value->text));
  }
  return std::nullopt;
}

}  // namespace

bool has_curly_quote(std::string_view text) {
  return std::ranges::any_of(std::array{"“", "”", "„", "‘", "’", "«", "»", "＂"},
                             [&](std::string_view mark) { return contains(text, mark); });
}

std::optional<std::string> mistake_in_values(const Parameter& parameter) {
  if (std::optional<std::string> comment = joined_comment(parameter)) return comment;
  return wrong_separator(parameter);
}

bool looks_like_versions(const Parameter& parameter, std::string_view compared_with) {
  const auto has_padded_fraction = [](std::string_view text) {
    const std::size_t point = text.find('.');
    return point != std::string_view::npos && text.size() > point + 2 && text[point + 1] != '0' && text.ends_with('0');
  };
  const auto& values = parameter.values;
  if (has_padded_fraction(compared_with) || std::ranges::any_of(values, has_padded_fraction, &Value::text)) return true;
  const auto is_ordered = [&](auto precedes) {
    return std::is_sorted(values.begin(), values.end(), precedes) ||
           std::is_sorted(values.rbegin(), values.rend(), precedes);
  };
  return is_ordered(
             [](const Value& first, const Value& second) { return compare_versions(first.text, second.text) < 0; }) &&
         !is_ordered([](const Value& first, const Value& second) { return first.number < second.number; });
}

}  // namespace covsat::internal
