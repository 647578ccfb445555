// The iconv is that of the C library, or in the static programs and on Windows musl's, from cmake/bundled.

#include "base/text/text_encodings.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>

#include "base/error.hpp"
#include "base/text/text.hpp"

namespace covsat::internal {

namespace {

Converted convert_text(std::string_view bytes, const std::string& encoding, bool is_to_utf8) {
  // People mean one thing by both names. But glibc's Shift_JIS has no ~ and no backslash, and musl knows no CP932.
  const std::string name = replace_all(replace_all(fold_case(encoding), "-", ""), "_", "");
  const bool is_shift_jis = name == "shiftjis" || name == "sjis" || name == "cp932";
  const auto has_failed = [](iconv_t opened) { return reinterpret_cast<std::intptr_t>(opened) == -1; };
  const auto open = [&](const char* other) {
    return is_to_utf8 ? iconv_open("UTF-8", other) : iconv_open(other, "UTF-8");
  };
  iconv_t handle = open(is_shift_jis ? "CP932" : encoding.c_str());
  if (is_shift_jis && has_failed(handle)) handle = open("SHIFT_JIS");
  if (has_failed(handle) && !is_to_utf8) return {};
  if (has_failed(handle)) {
    throw Error(Fault::usage,
                "unknown text encoding " + quote(encoding) + "; give a name such as WINDOWS-1252 or SHIFT_JIS");
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> closer(handle, iconv_close);
  char* input = const_cast<char*>(bytes.data());  // iconv does not write through it
  std::size_t input_left = bytes.size();
  Converted converted;
  std::array<char, 1 << 14> buffer{};
  // The last call, with no input, brings out a letter that was held back in case an accent follows.
  while (!converted.complete) {
    const bool is_last = input_left == 0;
    char* output = buffer.data();
    std::size_t room = buffer.size();
    const bool failed =
        iconv(handle, is_last ? nullptr : &input, &input_left, &output, &room) == std::string::npos && errno != E2BIG;
    converted.text.append(buffer.data(), output);
    if (failed) break;
    converted.complete = is_last;
  }
  return converted;
}

}  // namespace

Converted to_utf8(std::string_view bytes, const std::string& encoding) {
#ifdef _WIN32
  if (const std::optional<Converted> units = code_page_to_utf16(bytes, encoding))
    return {to_utf8(units->text, "UTF-16LE").text, units->complete};
#endif
  return convert_text(bytes, encoding, true);
}

std::optional<std::string> from_utf8(std::string_view text, const std::string& encoding) {
  Converted converted = convert_text(text, encoding, false);
  // musl writes * for a character that the encoding lacks, and reports no fault.
  if (!converted.complete || to_utf8(converted.text, encoding).text != text) return std::nullopt;
  return std::move(converted.text);
}

}  // namespace covsat::internal
