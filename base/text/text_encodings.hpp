#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace covsat::internal {

/// The reverse of `to_utf8`. Nothing if the encoding lacks a character, or this build cannot write it.
std::optional<std::string> from_utf8(std::string_view text, const std::string& encoding);

}  // namespace covsat::internal
