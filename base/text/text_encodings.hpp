#pragma once

#include <string>
#include <string_view>

namespace covsat::internal {

struct Converted {
  std::string text;  // up to the first fault
  bool complete = false;
};

/// `encoding` is a name that iconv knows.
Converted to_utf8(std::string_view bytes, const std::string& encoding);

}  // namespace covsat::internal
