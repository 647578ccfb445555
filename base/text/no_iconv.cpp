// For static programs. The iconv of glibc loads modules of the system's own glibc, which need not fit ours.
#include "base/error.hpp"
#include "base/text/text.hpp"
#include "base/text/text_encodings.hpp"

namespace covsat::internal {

Converted to_utf8_by_system(std::string_view /*bytes*/, const std::string& encoding) {
  throw Error(Fault::usage, "the static covsat reads Unicode, Windows-1252 and ISO-8859-1, but not " + quote(encoding) +
                                "; convert the file to UTF-8 with iconv");
}

}  // namespace covsat::internal
