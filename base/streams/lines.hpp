#pragma once

#include "base/system/files.hpp"

namespace covsat::internal {

/// Cuts a stream of pieces into lines.
class LineSplitter {
 public:
  explicit LineSplitter(ByteSink consume) : consume_(std::move(consume)) {}

  void feed(std::string_view piece) {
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

  /// Passes on a last line that has no line end.
  void finish() {
    if (!unfinished_.empty()) consume_(unfinished_);
    unfinished_.clear();
  }

  [[nodiscard]] std::size_t unfinished_bytes() const { return unfinished_.size(); }
  void drop_unfinished() { unfinished_.clear(); }

 private:
  ByteSink consume_;
  std::string unfinished_;
};

}  // namespace covsat::internal
