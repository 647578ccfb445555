#pragma once

#include <string>
#include <string_view>

namespace covsat::internal {

struct Converted {
  std::string text;  // up to the first fault
  bool complete = false;
};

/// The encodings that covsat tells by itself need nothing of the system, so that every build reads them alike.
Converted to_utf8(std::string_view bytes, const std::string& encoding);

/// Any other, by its name in iconv. Its definitions are in system/.
Converted to_utf8_by_system(std::string_view bytes, const std::string& encoding);

}  // namespace covsat::internal
