// Windows has many code pages that the bundled iconv lacks, such as 932, in which Excel saves Japanese.
#pragma once

#include <optional>

#include "base/text/text_encodings.hpp"

namespace covsat::internal {

/// Little-endian. Nothing if the name is that of no code page.
std::optional<Converted> code_page_to_utf16(std::string_view bytes, const std::string& encoding);

}  // namespace covsat::internal
