#include "base/text/text_encodings.hpp"

#include <utf8proc.h>

#include <array>
#include <cstdint>

#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

Converted from_utf8(std::string_view bytes) {
  std::size_t valid = 0;
  for (std::int32_t code = 0; valid < bytes.size();) {
    const auto length = is_ascii(bytes[valid]) ? 1
                                               : utf8proc_iterate(reinterpret_cast<const std::uint8_t*>(&bytes[valid]),
                                                                  std::ssize(bytes.substr(valid, 4)), &code);
    if (length < 0) break;
    valid += static_cast<std::size_t>(length);
  }
  return {std::string(bytes.substr(0, valid)), valid == bytes.size()};
}

/// UTF-16 or UTF-32.
Converted from_units(std::string_view bytes, std::size_t width, bool is_little_endian) {
  const auto take_unit = [&] {
    std::uint32_t unit = 0;
    for (std::size_t place = 0; place < width; ++place)
      unit = unit << 8 | static_cast<unsigned char>(bytes[is_little_endian ? width - 1 - place : place]);
    bytes.remove_prefix(width);
    return unit;
  };
  constexpr std::uint32_t kHighSurrogate = 0xd800;
  constexpr std::uint32_t kLowSurrogate = 0xdc00;
  constexpr std::uint32_t kSurrogates = 0x400;  // of each kind
  Converted converted;
  while (bytes.size() >= width) {
    std::uint32_t code = take_unit();
    if (width == 2 && code - kHighSurrogate < kSurrogates && bytes.size() >= width) {
      const std::uint32_t low = take_unit() - kLowSurrogate;
      if (low < kSurrogates) code = 0x10000 + (code - kHighSurrogate) * kSurrogates + low;
    }
    if (!utf8proc_codepoint_valid(static_cast<std::int32_t>(code))) return converted;
    append_utf8(converted.text, code);
  }
  converted.complete = bytes.empty();
  return converted;
}

Converted from_western(std::string_view bytes, bool is_windows) {
  // Where Windows-1252 differs from ISO-8859-1: from 0x80 on. Five bytes stand for nothing.
  constexpr std::array<char16_t, 32> kOfWindows{u'€', 0,    u'‚', u'ƒ', u'„', u'…', u'†', u'‡', u'ˆ', u'‰', u'Š',
                                                u'‹', u'Œ', 0,    u'Ž', 0,    0,    u'‘', u'’', u'“', u'”', u'•',
                                                u'–', u'—', u'˜', u'™', u'š', u'›', u'œ', 0,    u'ž', u'Ÿ'};
  Converted converted;
  for (const char byte : bytes) {
    const std::uint32_t number = static_cast<unsigned char>(byte);
    const std::uint32_t code = is_windows && number - 0x80 < kOfWindows.size() ? kOfWindows[number - 0x80] : number;
    if (code == 0 && number != 0) return converted;
    append_utf8(converted.text, code);
  }
  converted.complete = true;
  return converted;
}

}  // namespace

Converted to_utf8(std::string_view bytes, const std::string& encoding) {
  const std::string name = replace_all(fold_case(encoding), "-", "");
  if (name == "utf8") return from_utf8(bytes);
  if (name == "utf16le" || name == "utf16be") return from_units(bytes, 2, name.ends_with("le"));
  if (name == "utf32le" || name == "utf32be") return from_units(bytes, 4, name.ends_with("le"));
  if (name == "windows1252" || name == "cp1252") return from_western(bytes, true);
  if (name == "iso88591" || name == "latin1") return from_western(bytes, false);
  return to_utf8_by_system(bytes, encoding);
}

}  // namespace covsat::internal
