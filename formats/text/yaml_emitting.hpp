// Users' text in yaml-cpp's emitter, which by itself would write no, on and 3.10 bare, to be read as something else.
#pragma once

#include <yaml-cpp/emitter.h>

#include <cassert>

#include "base/text/text.hpp"

namespace covsat::internal {

struct YamlText {
  const std::string& text;
  YAML::EMITTER_MANIP style = YAML::DoubleQuoted;
};

/// Only double quotes have escapes. YAML 1.1 ends a line at three characters outside ASCII, so these need one too.
inline YAML::Emitter& operator<<(YAML::Emitter& out, const YamlText& scalar) {
  const std::string& text = scalar.text;
  const bool needs_escapes =
      std::ranges::any_of(text, [](char c) { return is_ascii(c) && (c < ' ' || c == '\x7f'); }) ||
      contains(text, "\xc2\x85") || contains(text, "\u2028") || contains(text, "\u2029");
  return needs_escapes ? out << YAML::DoubleQuoted << YAML::EscapeNonAscii << text : out << scalar.style << text;
}

inline std::string emitted_text(const YAML::Emitter& out) {
  assert(out.good());
  return std::string(out.c_str(), out.size()) + '\n';
}

}  // namespace covsat::internal
