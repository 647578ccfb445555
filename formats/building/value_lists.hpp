// Lists of values on one line, as people type them: with another separator, or with a comment after them. Where there
// is one sensible reading it is taken, and where there are two the line is refused.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "base/error.hpp"

namespace covsat::internal {

/// The list without a comment at its end, which one of `openers` starts.
std::string_view without_trailing_comment(std::string_view list, std::span<const std::string_view> openers,
                                          const Position& where);

/// What stands between the values of a file's lists: a comma, or a semicolon or tab if no list gets by with commas.
std::string_view separator_of(std::span<const std::string_view> lists);

/// At the separator, or at a full-width or Arabic comma. The items are not trimmed.
std::vector<std::string_view> split_values(std::string_view list, std::string_view separator, const Position& where);

}  // namespace covsat::internal
