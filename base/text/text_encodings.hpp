#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace covsat::internal {

struct Converted {
  std::string text;  // up to the first fault
  bool complete = false;
};

/// `encoding` is a name that iconv knows.
Converted to_utf8(std::string_view bytes, const std::string& encoding);

/// On Windows alone, which has many code pages that the bundled iconv lacks, such as 932, in which Excel saves
/// Japanese. Little-endian. Nothing if the name is that of no code page.
std::optional<Converted> code_page_to_utf16(std::string_view bytes, const std::string& encoding);

}  // namespace covsat::internal
