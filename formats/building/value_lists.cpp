#include "formats/building/value_lists.hpp"

#include <array>

#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

constexpr std::array<std::string_view, 5> kForeignCommas{"，", "、", "；", "،", "､"};
constexpr std::string_view kInYaml = "write the model in YAML, where a value can stand in quotes";

[[noreturn]] void refuse_one_or_several(std::string_view text, const std::string& for_several, const Position& where) {
  throw Error(Fault::model, where,
              fmt::format("{} may be one value or several. For several, {}; for one, {}", quote(trim(text)),
                          for_several, kInYaml));
}

/// These formats have no quotes, so `"Smith, John"` and `Windows (32, 64)` would be cut in two.
void refuse_cut_pairs(const std::vector<std::string_view>& items, const Position& where) {
  for (const std::string_view pair : {"\"\"", "()"}) {
    const auto is_left_open = [&](std::string_view item) {
      const bool opens = pair[0] == '"' ? item.starts_with('"') : contains(item, "(") && !contains(item, ")");
      return item.size() > 1 && opens && std::ranges::count(item, pair[0]) == 1;
    };
    const auto item = std::ranges::find_if(items, is_left_open, trim);
    if (item == items.end()) continue;
    const auto closing =
        std::find_if(item + 1, items.end(), [&](auto other) { return other.find_first_of(pair) != other.npos; });
    if (closing != items.end() && trim(*closing).size() > 1 &&
        trim(*closing).find_first_of(pair) + 1 == trim(*closing).size() && trim(*closing).back() == pair[1])
      refuse_one_or_several({item->begin(), closing->end()}, "leave out the signs round them", where);
  }
}

/// In "1,000, 2,500" and in "a, b; c", one separator is unlike the others.
void refuse_odd_separator(std::string_view list, const std::vector<std::string_view>& items, const Position& where) {
  for (std::size_t item = 1; item < items.size() && contains(list, ", "); ++item) {
    const bool has_three_digits = std::min(items[item].find_first_not_of("0123456789"), items[item].size()) == 3;
    if (has_three_digits && !items[item - 1].empty() && is_digit(items[item - 1].back()))
      refuse_one_or_several({items[item - 1].begin(), items[item].end()}, "put a space after the comma", where);
  }
  const auto has_semicolon = [](std::string_view item) { return contains(item, "; ") && !contains(item, "="); };
  if (std::ranges::count_if(items, has_semicolon) == 1)
    refuse_one_or_several(*std::ranges::find_if(items, has_semicolon), "put a comma in place of the semicolon", where);
}

}  // namespace

std::string_view without_trailing_comment(std::string_view list, std::span<const std::string_view> openers,
                                          const Position& where) {
  for (std::size_t place = 1; place < list.size(); ++place) {
    const std::string_view rest = list.substr(place);
    const auto opener = std::ranges::find_if(openers, [&](std::string_view one) { return rest.starts_with(one); });
    if (opener == openers.end() || !is_space(list[place - 1])) continue;
    const std::string_view before = trim(list.substr(0, place));
    const std::string_view after = rest.substr(opener->size());
    const bool starts_item = before.empty() || contains(",;|", before.substr(before.size() - 1));
    // Values such as #fff, C #, Room #2 and --debug.
    if (trim(after).empty() || contains(",;|", trim(after).substr(0, 1)) || is_digit(after[0]) ||
        (starts_item && !is_space(after[0])))
      continue;
    const bool stands_apart = place - list.find_last_not_of(" \t", place - 1) > 2 || list[place - 1] == '\t';
    const bool recurs = contains(after, " " + std::string(*opener));
    if (stands_apart || (is_space(after[0]) && !recurs && !contains(after, ",") && !is_digit(trim(after)[0]))) {
      if (!before.empty()) return before;
    }
    if (recurs || (*opener == "--" && !is_space(after[0]))) return list;
    throw Error(
        Fault::model, where,
        fmt::format("{} may be a comment, or part of the values. Put a comment on a line of its own; for values, {}",
                    quote(rest), kInYaml));
  }
  return list;
}

std::string_view separator_of(std::span<const std::string_view> lists) {
  for (const std::string_view sign : {";", "\t"}) {
    const auto has_only = [&](std::string_view one, std::string_view other) {
      return std::ranges::any_of(lists,
                                 [&](auto list) { return contains(trim(list), one) && !contains(trim(list), other); });
    };
    if (has_only(sign, ",") && !has_only(",", sign)) return sign;
  }
  // Else each parameter would have one value, with aliases.
  const auto has_only_bars = [](std::string_view list) { return contains(list, "|") && !contains(list, ","); };
  return !lists.empty() && std::ranges::all_of(lists, has_only_bars) ? "|" : ",";
}

std::vector<std::string_view> split_values(std::string_view list, std::string_view separator, const Position& where) {
  std::vector<std::string_view> items = split(list, separator);
  const auto refuse = [&](std::string_view item, std::string_view sign) {
    refuse_one_or_several(item, fmt::format(R"(put "{}" between them, and not "{}")", separator, sign), where);
  };
  const bool is_unsplit = items.size() == 1;
  for (const std::string_view comma : kForeignCommas) {
    for (const std::string_view item : std::exchange(items, {})) {
      const bool is_within = trim(item) != comma && contains(item, comma);
      if (is_within && !is_unsplit) refuse(item, comma);
      std::ranges::copy(is_within ? split(item, comma) : std::vector{item}, std::back_inserter(items));
    }
  }
  for (const std::string_view sign : {";", "\t"}) {
    const std::vector<std::string_view> parts = split(list, sign);
    if (items.size() > 1 || parts.size() < 2 || std::ranges::count(parts, "") > 0) continue;
    if (contains(list, "=")) refuse(list, sign);
    items = parts;
  }
  refuse_cut_pairs(items, where);
  if (separator == "," && !is_unsplit) refuse_odd_separator(list, items, where);
  return items;
}

}  // namespace covsat::internal
