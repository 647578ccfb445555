// Signs that a model which can be read does not mean what its author meant.
#pragma once

#include "model/model.hpp"

namespace covsat::internal {

inline constexpr std::string_view kCurlyQuotes =
    "curly quotes, as a word processor makes them, are no quotes here; write \"";
bool has_curly_quote(std::string_view text);

/// A warning if the values look wrongly split, or as if a comment had joined the last.
std::optional<std::string> mistake_in_values(const Parameter& parameter);

/// Whether these numbers look like versions: 3.10 is among them, or they are listed in the order of versions alone.
bool looks_like_versions(const Parameter& parameter, std::string_view compared_with);

}  // namespace covsat::internal
