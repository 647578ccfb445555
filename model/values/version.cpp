#include "model/values/version.hpp"

#include <array>
#include <vector>

#include "base/text/text.hpp"
#include "model/values/decimal.hpp"

namespace covsat::internal {
namespace {

bool is_in_version_word(char c) { return is_letter(c) || !is_ascii(c); }

/// The runs of digits and of letters, without a leading v and without what follows a +, which names a build.
std::vector<std::string> version_parts(std::string_view text) {
  if (text.size() > 1 && (text[0] | ' ') == 'v' && is_digit(text[1])) text.remove_prefix(1);
  if (!text.empty() && is_digit(text[0])) text = text.substr(0, text.find('+'));
  std::vector<std::string> parts;
  while (!text.empty()) {
    const std::string_view part(text.begin(),
                                std::ranges::find_if_not(text, is_digit(text[0]) ? is_digit : is_in_version_word));
    if (!part.empty()) parts.push_back(fold_case(part));
    text.remove_prefix(std::max<std::size_t>(part.size(), 1));
  }
  if (parts.size() > 1 && parts.back() == "x") parts.pop_back();
  return parts;
}

bool is_patch_word(std::string_view word) {
  return word == "post" || word == "patch" || word == "sp" || word == "p" || word == "u";
}

bool is_preview_word(std::string_view word) {
  constexpr std::array<std::string_view, 10> kWords{"a",   "b",   "m",       "rc",       "alpha",
                                                    "dev", "pre", "preview", "snapshot", "beta"};
  return std::ranges::count(kWords, word) > 0;
}

/// What follows the point, if there is one.
std::string_view minor_of(std::string_view text) { return contains(text, ".") ? text.substr(text.find('.') + 1) : ""; }

bool is_listed_in_order(std::span<const std::string_view> listed,
                        std::optional<std::string> (*key_of)(std::string_view)) {
  std::vector<std::optional<std::string>> keys;
  for (const std::string_view text : listed) keys.push_back(key_of(text));
  return std::ranges::is_sorted(keys) || std::ranges::is_sorted(keys, std::greater{});
}

}  // namespace

std::optional<std::string> version_key(std::string_view text) {
  // In rising order, what can follow a number.
  constexpr char kPreview = 1;
  constexpr char kEnd = 2;
  constexpr char kPatch = 3;
  constexpr char kNumber = 4;
  if (std::ranges::none_of(text, is_digit)) return std::nullopt;
  std::string key;
  std::size_t significant = 0;  // zeros before a word or the end count for nothing
  for (std::string& part : version_parts(text)) {
    if (is_digit(part[0])) {
      part.erase(0, part.find_first_not_of('0'));
      key.append({kNumber, static_cast<char>(std::min<std::size_t>(part.size(), 0xff))}).append(part);
    } else {
      key.resize(significant);
      key.append(1, is_patch_word(part) ? kPatch : kPreview).append(part).append(1, '\0');
    }
    if (!part.empty()) significant = key.size();
  }
  return key.substr(0, significant) + kEnd;
}

bool is_plainly_version(std::string_view text) {
  const std::vector<std::string> parts = version_parts(text);
  const std::size_t end_of_numbers = std::min(text.find_first_not_of("v0123456789.V"), text.size());
  if (parts.empty() || !is_digit(parts[0][0]) || end_of_numbers == 0 || text[0] == '.' || contains(text, ".000"))
    return false;
  if (end_of_numbers == text.size() || text.substr(end_of_numbers) == "x") return true;
  const auto word = std::ranges::find_if(parts, [](const std::string& part) { return !is_digit(part[0]); });
  // One letter at the end may be a unit, or a patch as in 1.1.1a.
  return contains(text.substr(0, end_of_numbers), ".") && word != parts.end() &&
         (is_preview_word(*word) || is_patch_word(*word)) && (word->size() > 1 || word + 1 != parts.end());
}

bool may_be_versions(std::string_view name, std::span<const std::string_view> listed, std::string_view other) {
  constexpr int kLargestUsualMinor = 32;
  std::vector<std::string_view> all(listed.begin(), listed.end());
  if (!other.empty()) all.push_back(other);
  const auto can_be_one = [](std::string_view text) {
    return is_plainly_version(text) && (minor_of(text).size() < 2 || minor_of(text)[0] != '0');
  };
  if (!std::ranges::all_of(all, can_be_one)) return false;
  std::erase_if(all, [](std::string_view text) { return !contains(text, "."); });
  if (all.empty()) return false;
  const bool follows_versions = is_listed_in_order(listed, version_key);
  const bool follows_numbers = is_listed_in_order(listed, decimal_key);
  if ((follows_versions && !follows_numbers) || contains(fold_case(name), "version")) return true;

  const auto minor = [](std::string_view text) { return parse_integer<int>(minor_of(text)).value_or(1000); };
  const auto any_listed = [&](auto is) { return std::ranges::any_of(listed, is, minor); };
  // No one writes the numbers 0.9 and 0.10 side by side.
  if (any_listed([](int one) { return one == 10 || one == 20; }) && any_listed([](int one) { return one < 10; }))
    return true;
  if (std::ranges::any_of(all, [&](auto text) { return minor(text) > kLargestUsualMinor; })) return false;
  return std::ranges::any_of(all, [&](std::string_view text) {
    if (minor(text) < 10 || minor(text) == 25) return false;
    return !text.starts_with("0.") || (minor(text) % 5 != 0 && (follows_versions || !follows_numbers));
  });
}

}  // namespace covsat::internal
