// PICT knows no encodings: the bytes of a model come out as they went in. covsat works in UTF-8, so in a file that is
// not Unicode each byte above ASCII stands in as a private character, which has no other case and is no blank.
#pragma once

#include "formats/text/source.hpp"

namespace covsat::internal {

class PassedBytes {
 public:
  /// After one file that is not Unicode, later ones are taken as bytes too, so that the same bytes still match.
  Source load(const Path& path);

  /// Other text that must match the files', such as a separator.
  [[nodiscard]] std::string hide(std::string_view bytes) const;
  /// Output or a message, with the bytes back in it.
  [[nodiscard]] std::string restore(std::string_view text) const;

 private:
  bool is_passing_ = false;
};

}  // namespace covsat::internal
