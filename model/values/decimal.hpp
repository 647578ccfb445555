// Numbers as people spell them: 12, -0.50, .5, 1e3, 0x1F, inf.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/values/number.hpp"

namespace covsat::internal {

/// Bytes that sort as the numbers do, however many digits they have. Nothing if the text is no number.
std::optional<std::string> decimal_key(std::string_view text);

/// Nothing if the text is no number. Throws `NumberOverflow` for one that is too long or infinite.
Number exact_number(std::string_view text);

/// Whether it is a number that is written without a point, and has no fraction.
bool is_whole_spelling(std::string_view text);

}  // namespace covsat::internal
