#include "model/values/version_order.hpp"

#include <tuple>

#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

/// Whether it is a number, its count of digits, and its text.
using VersionPart = std::tuple<bool, std::size_t, std::string>;

/// Past the end, a version goes on in zeros.
VersionPart take_part(std::string_view& text) {
  const auto is_word = [](char c) { return is_letter(c) || !is_ascii(c); };
  while (!text.empty() && !is_digit(text[0]) && !is_word(text[0])) text.remove_prefix(1);
  const bool is_number = text.empty() || is_digit(text[0]);
  std::size_t length = 0;
  while (length < text.size() && (is_number ? is_digit(text[length]) : is_word(text[length]))) ++length;
  std::string_view part = text.substr(0, length);
  text.remove_prefix(length);
  while (is_number && part.starts_with('0')) part.remove_prefix(1);
  return {is_number, is_number ? part.size() : 0, fold_case(part)};
}

}  // namespace

int compare_versions(std::string_view first, std::string_view second) {
  for (std::string_view* text : {&first, &second}) {
    if (text->size() > 1 && (text->front() == 'v' || text->front() == 'V') && is_digit((*text)[1]))
      text->remove_prefix(1);
  }
  while (!first.empty() || !second.empty()) {
    const VersionPart one = take_part(first);
    const VersionPart other = take_part(second);
    if (one != other) return one < other ? -1 : 1;
  }
  return 0;
}

}  // namespace covsat::internal
