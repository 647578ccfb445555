// The tokens of UVL, a line at a time. Within brackets a line goes on past its end.
#pragma once

#include "formats/text/source.hpp"

namespace covsat::internal {

struct UvlToken {
  enum class Kind { word, quoted_name, number, string, sign, end_of_line };

  Kind kind = Kind::end_of_line;
  std::string text = {};
  std::size_t offset = 0;

  [[nodiscard]] bool is(std::string_view plain) const {
    return (kind == Kind::word || kind == Kind::sign) && text == plain;
  }
};

struct UvlLine {
  int indent = 0;
  std::vector<UvlToken> tokens = {};  // never only the closing `end_of_line`
};

std::vector<UvlLine> split_uvl(const Source& source);

}  // namespace covsat::internal
