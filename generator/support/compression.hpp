#pragma once

#include <functional>
#include <string_view>

#include "support/files.hpp"

namespace covsat::generator {

/// Whether the name ends in .gz or .xz.
bool is_compressed(const Path& path);

/// Writes what `produce` emits, whole or not at all, compressed if the name says so.
void write_stream(const Path& path, const std::function<void(const ByteSink&)>& produce);

/// Calls `consume` with each line of a plain, .gz or .xz file of any size, without its line end.
void read_lines(const Path& path, const ByteSink& consume);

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

}  // namespace covsat::generator
