#include "base/streams/lines.hpp"

namespace covsat::internal {

void LineSplitter::feed(std::string_view piece) {
  for (std::size_t end = piece.find('\n'); end != std::string_view::npos; end = piece.find('\n')) {
    if (unfinished_.empty()) {
      consume_(piece.substr(0, end));
    } else {
      unfinished_ += piece.substr(0, end);
      finish();
    }
    piece.remove_prefix(end + 1);
  }
  unfinished_ += piece;
}

void LineSplitter::finish() {
  if (!unfinished_.empty()) consume_(unfinished_);
  unfinished_.clear();
}

}  // namespace covsat::internal
