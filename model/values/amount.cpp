#include "model/values/amount.hpp"

#include <map>

#include "base/text/text.hpp"
#include "model/values/decimal.hpp"

namespace covsat::internal {
namespace {

struct Unit {
  std::string_view kind;
  std::int64_t size;
};

/// A lone m may be minutes, metres or millions, so it converts into nothing.
const std::map<std::string_view, Unit>& known_units() {
  constexpr std::int64_t kSecond = 1'000'000'000;
  static const std::map<std::string_view, Unit> kUnits{
      {"b", {"b", 1}},           {"kb", {"b", 1 << 10}},     {"kib", {"b", 1 << 10}},      {"mb", {"b", 1 << 20}},
      {"mib", {"b", 1 << 20}},   {"gb", {"b", 1 << 30}},     {"gib", {"b", 1 << 30}},      {"tb", {"b", 1LL << 40}},
      {"tib", {"b", 1LL << 40}}, {"ns", {"s", 1}},           {"us", {"s", 1000}},          {"ms", {"s", 1'000'000}},
      {"s", {"s", kSecond}},     {"sec", {"s", kSecond}},    {"min", {"s", 60 * kSecond}}, {"h", {"s", 3600 * kSecond}},
      {"mg", {"g", 1}},          {"g", {"g", 1000}},         {"kg", {"g", 1'000'000}},     {"hz", {"hz", 1}},
      {"khz", {"hz", 1000}},     {"mhz", {"hz", 1'000'000}}, {"ghz", {"hz", kSecond}}};
  return kUnits;
}

/// 1,000 as 1000. Any other comma stays, so that the text is no number.
std::string without_thousands(std::string_view digits) {
  const std::vector<std::string_view> groups = split(digits.substr(0, digits.find('.')), ",");
  const bool is_grouped = std::all_of(groups.begin() + 1, groups.end(), [](auto group) { return group.size() == 3; });
  return is_grouped ? replace_all(digits, ",", "") : std::string(digits);
}

}  // namespace

std::optional<Amount> read_amount(std::string_view text) {
  constexpr std::size_t kMostDigits = 18;
  const std::size_t start = text.find_first_of("0123456789");
  if (start == std::string_view::npos) return std::nullopt;
  const std::size_t end = std::min(text.find_first_not_of("0123456789.,", start), text.size());
  std::string before = fold_case(trim(text.substr(0, start)));
  const std::string after = fold_case(trim(text.substr(end)));
  if (end - start > kMostDigits || before.ends_with('.') || std::ranges::any_of(after, is_digit)) return std::nullopt;
  Number number = exact_number(without_thousands(text.substr(start, end - start)));
  if (!number) return std::nullopt;
  // Within a name such as node-18, a hyphen is no sign.
  if (const std::size_t sign = before.find_first_of("+-");
      sign != std::string::npos && (sign == 0 || (sign + 1 == before.size() && !is_letter(before[sign - 1])))) {
    if (before[sign] == '-') number = number * -1;
    before.erase(sign, 1);
  }
  std::string kind = after;
  if (after == "am" || after == "pm") {
    number = number - (number < 12 ? 0 : 12) + (after == "pm" ? 12 : 0);
    kind = "am";
  } else if (const auto unit = known_units().find(after); unit != known_units().end()) {
    number = number * unit->second.size;
    kind = unit->second.kind;
  }
  return Amount{decimal_key(number.text()).value_or(""), before.empty() ? kind : before + "#" + kind,
                known_units().contains(after)};
}

}  // namespace covsat::internal
