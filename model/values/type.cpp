#include "model/values/type.hpp"

#include <array>

#include "base/text/text.hpp"
#include "model/values/date.hpp"
#include "model/values/decimal.hpp"
#include "model/values/version.hpp"

namespace covsat::internal {

std::optional<std::string> order_key(Type type, std::string_view text) {
  switch (type) {
    case Type::boolean:
      return parse_boolean(text) ? std::optional(fold_case(text)) : std::nullopt;
    case Type::integer:
    case Type::decimal:
      return decimal_key(text);
    case Type::version:
      return version_key(text);
    case Type::date:
      return date_key(text);
    case Type::date_dmy:
      return date_key(text, DayOrder::day_first);
    case Type::date_mdy:
      return date_key(text, DayOrder::month_first);
    case Type::text:
    case Type::ordered:
      break;
  }
  return std::string(text);
}

bool are_all(Type type, std::span<const std::string_view> texts) {
  return std::ranges::all_of(texts, [&](std::string_view text) { return order_key(type, text).has_value(); });
}

bool is_placeholder(std::string_view text, Type type) {
  constexpr std::array<std::string_view, 11> kAlways{"",  "na", "n/a", "n.a.", "#n/a",          "not applicable",
                                                     "-", "--", "–",   "—",    "does not apply"};
  constexpr std::array<std::string_view, 9> kBesideTypes{"none",  "null",    "nil",     "nan",    "empty",
                                                         "blank", "not set", "missing", "nothing"};
  if (!text.empty() && is_digit(text[0])) return false;
  if (text.size() > 2 && contains("(<", text.substr(0, 1)) && contains(")>", text.substr(text.size() - 1)))
    text = text.substr(1, text.size() - 2);
  const std::string word = fold_case(text);
  return std::ranges::count(kAlways, word) > 0 ||
         (type != Type::text && type != Type::ordered && std::ranges::count(kBesideTypes, word) > 0);
}

bool has_leading_zero(std::string_view text) { return text.size() > 1 && text[0] == '0' && is_digit(text[1]); }

Type infer_type(std::string_view name, std::span<const std::string_view> texts) {
  if (texts.empty()) return Type::text;
  if (are_all(Type::decimal, texts)) {
    if (std::ranges::any_of(texts, has_leading_zero)) return Type::text;
    if (std::ranges::all_of(texts, is_whole_spelling)) return Type::integer;
    return may_be_versions(name, texts) ? Type::text : Type::decimal;
  }
  if (are_all(Type::boolean, texts)) return Type::boolean;
  const bool is_day_first = are_all(Type::date_dmy, texts);
  if (is_day_first != are_all(Type::date_mdy, texts)) return is_day_first ? Type::date_dmy : Type::date_mdy;
  if (is_day_first) return Type::date;
  return std::ranges::all_of(texts, is_plainly_version) ? Type::version : Type::text;
}

}  // namespace covsat::internal
