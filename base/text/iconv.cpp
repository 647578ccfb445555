#include <iconv.h>

#include <array>
#include <cerrno>

#include "base/error.hpp"
#include "base/text/text.hpp"
#include "base/text/text_encodings.hpp"

namespace covsat::internal {

Converted to_utf8_by_system(std::string_view bytes, const std::string& encoding) {
  iconv_t handle = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(handle) == -1) {
    throw Error(Fault::usage,
                "unknown text encoding " + quote(encoding) + "; names are those of iconv, such as SHIFT_JIS");
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> closer(handle, iconv_close);
  char* input = const_cast<char*>(bytes.data());  // iconv does not write through it
  std::size_t input_left = bytes.size();
  Converted converted;
  std::array<char, 1 << 14> buffer{};
  while (input_left > 0) {
    char* output = buffer.data();
    std::size_t room = buffer.size();
    const bool failed = iconv(handle, &input, &input_left, &output, &room) == std::string::npos && errno != E2BIG;
    converted.text.append(buffer.data(), output);
    if (failed) return converted;
  }
  converted.complete = true;
  return converted;
}

}  // namespace covsat::internal
