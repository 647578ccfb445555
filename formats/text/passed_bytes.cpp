#include "formats/text/passed_bytes.hpp"

#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

/// The byte 0x80 is U+F780, and so on, as in the encoding that browsers call x-user-defined.
constexpr std::int32_t kStandInOffset = 0xf700;

}  // namespace

Source PassedBytes::load(const Path& path) {
  const std::string bytes = read_file(path);
  if (!marked_encoding(bytes).empty()) return {source_name(path), bytes};
  refuse_packed_file(Position::in(source_name(path)), bytes);
  is_passing_ = is_passing_ || valid_utf8_length(bytes) < bytes.size();
  return {source_name(path), hide(bytes)};
}

std::string PassedBytes::hide(std::string_view bytes) const {
  if (!is_passing_) return std::string(bytes);
  std::string text;
  for (const char byte : bytes)
    append_utf8(text, static_cast<unsigned char>(byte) + (is_ascii(byte) ? 0 : kStandInOffset));
  return text;
}

std::string PassedBytes::restore(std::string_view text) const {
  if (!is_passing_) return std::string(text);
  std::string bytes;
  while (!text.empty()) {
    std::string_view rest = text;
    const std::int32_t byte = take_character(rest).value_or(0) - kStandInOffset;
    const bool stands_in = byte >= 0x80 && byte <= 0xff;
    bytes += stands_in ? static_cast<char>(byte) : text[0];
    text = stands_in ? rest : text.substr(1);
  }
  return bytes;
}

}  // namespace covsat::internal
