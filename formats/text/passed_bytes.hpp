// PICT knows no encodings: the bytes of a model come out as they went in. covsat works in UTF-8, so in a file that is
// not Unicode each byte above ASCII stands in as a private character, which has no other case and is no blank.
#pragma once

#include <utility>

#include "base/text/text.hpp"
#include "formats/text/source.hpp"

namespace covsat::internal {

class PassedBytes {
 public:
  /// The first file is the model, and decides how later ones are taken, so that the same bytes still match.
  Source load(const Path& path) {
    const std::string bytes = read_file(path);
    const bool is_first = !std::exchange(has_model_, true);
    if (!marked_encoding(bytes).empty()) return {source_name(path), bytes};
    refuse_packed_file(Position::in(source_name(path)), bytes);
    if (is_first) is_passing_ = valid_utf8_length(bytes) < bytes.size();
    if (is_passing_) return {source_name(path), hide(bytes)};
    // A stray byte matches nothing in a Unicode model.
    std::string text;
    for (std::string_view rest = bytes; !rest.empty();) {
      const std::size_t valid = valid_utf8_length(rest);
      text.append(rest.substr(0, valid)).append(valid < rest.size() ? "\ufffd" : "");
      rest.remove_prefix(std::min(valid + 1, rest.size()));
    }
    return {source_name(path), text};
  }

  /// Other text that must match the files', such as a separator.
  [[nodiscard]] std::string hide(std::string_view bytes) const {
    if (!is_passing_) return std::string(bytes);
    std::string text;
    for (const char byte : bytes)
      append_utf8(text, static_cast<unsigned char>(byte) + (is_ascii(byte) ? 0 : kStandInOffset));
    return text;
  }

  /// Output or a message, with the bytes back in it.
  [[nodiscard]] std::string restore(std::string_view text) const {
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

 private:
  /// The byte 0x80 is U+F780, and so on, as in the encoding that browsers call x-user-defined.
  static constexpr std::int32_t kStandInOffset = 0xf700;

  bool has_model_ = false;
  bool is_passing_ = false;
};

}  // namespace covsat::internal
