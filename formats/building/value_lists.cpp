#include "formats/building/value_lists.hpp"

#include <array>

#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

constexpr std::array<std::string_view, 5> kForeignCommas{"，", "、", "；", "،", "､"};
constexpr std::string_view kInYaml = "write the model in YAML, where a value can stand in quotes";

/// `"Smith, John"` is cut in two, since these formats have no quotes.
void refuse_cut_quotes(const std::vector<std::string_view>& items, const Position& where) {
  for (auto item = items.begin(); item != items.end(); ++item) {
    const std::string_view text = trim(*item);
    if (text.size() < 2 || !text.starts_with('"') || std::ranges::count(text, '"') > 1) continue;
    const auto closing = std::find_if(item + 1, items.end(), [](auto other) { return contains(other, "\""); });
    if (closing == items.end() || trim(*closing).find('"') + 1 != trim(*closing).size()) continue;
    throw Error(
        Fault::model, where,
        fmt::format("{} may be one value or several, since quotes do not protect a separator here. For several, "
                    "leave out the quotes; for one, {}",
                    shorten(std::string_view(text.begin(), closing->end()), 80), kInYaml));
  }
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
  return ",";
}

std::vector<std::string_view> split_values(std::string_view list, std::string_view separator, const Position& where) {
  std::vector<std::string_view> items = split(list, separator);
  const auto refuse = [&](std::string_view item, std::string_view sign) {
    throw Error(
        Fault::model, where,
        fmt::format("{} may be one value or several. For several, put \"{}\" between them, and not \"{}\"; for one, {}",
                    quote(trim(item)), separator, sign, kInYaml));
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
  refuse_cut_quotes(items, where);
  return items;
}

}  // namespace covsat::internal
