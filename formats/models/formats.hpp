// The formats of models, by name and by file ending.
#pragma once

#include "formats/format/model_format.hpp"

namespace covsat::internal {

/// In the order in which they are asked whether a file is theirs.
const std::vector<ModelFormat>& all_formats();

/// For --format and for --to, in alphabetical order.
const Choices<const ModelFormat*>& read_formats();
const Choices<const ModelFormat*>& written_formats();
inline const ModelFormat& format_named(std::string_view name) { return *read_formats().parse(name); }

/// The format in which a file of this name is written, or null.
const ModelFormat* format_for_ending(const Path& path);

/// "ACTS, CASA, ... or YAML".
std::string describe_formats();

}  // namespace covsat::internal
