#pragma once

#include <functional>

#include "base/system/files.hpp"

namespace covsat::internal {

/// Whether the name ends in .gz or .xz.
bool is_compressed(const Path& path);

/// Writes what `produce` emits, whole or not at all, compressed if the name says so.
void write_stream(const Path& path, const std::function<void(const ByteSink&)>& produce);

/// Passes a plain, .gz or .xz file of any size to `consume`, piece by piece.
void read_stream(const Path& path, const ByteSink& consume);

/// The same line by line, without the line ends. Refuses a line that is past the limit.
void read_lines(const Path& path, const ByteSink& consume);

}  // namespace covsat::internal
