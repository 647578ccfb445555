#include <map>

#include "base/text/text.hpp"
#include "formats/building/model_builder.hpp"

namespace covsat::internal {
namespace {

/// Its words, without what it quotes, its numbers and its suggestion.
std::string kind_of_warning(std::string_view warning) {
  std::string kind;
  bool is_quoted = false;
  for (const char c : warning.substr(0, warning.find("; did you mean"))) {
    is_quoted ^= c == '"';
    if (!is_quoted && is_letter(c)) kind += c;
  }
  return kind;
}

}  // namespace

bool has_curly_quote(std::string_view text) {
  return std::ranges::any_of(std::array{"“", "”", "„", "‘", "’", "«", "»", "＂"},
                             [&](std::string_view mark) { return contains(text, mark); });
}

std::vector<std::string> fold_warnings(const std::vector<std::string>& warnings) {
  constexpr int kMostOfOneKind = 3;
  std::map<std::string, int> counts;
  for (const std::string& warning : warnings) ++counts[kind_of_warning(warning)];
  std::vector<std::string> folded;
  for (const std::string& warning : warnings) {
    int& count = counts[kind_of_warning(warning)];
    if (count > kMostOfOneKind) {
      folded.push_back(fmt::format("{} (and {} more like it)", warning, with_commas(std::exchange(count, 0) - 1)));
    } else if (count > 0) {
      folded.push_back(warning);
    }
  }
  return folded;
}

}  // namespace covsat::internal
