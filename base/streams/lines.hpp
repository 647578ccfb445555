#pragma once

#include "base/system/files.hpp"

namespace covsat::internal {

/// Cuts a stream of pieces into lines.
class LineSplitter {
 public:
  explicit LineSplitter(ByteSink consume) : consume_(std::move(consume)) {}

  void feed(std::string_view piece);
  /// Passes on a last line that has no line end.
  void finish();
  [[nodiscard]] std::size_t unfinished_bytes() const { return unfinished_.size(); }
  void drop_unfinished() { unfinished_.clear(); }

 private:
  ByteSink consume_;
  std::string unfinished_;
};

}  // namespace covsat::internal
