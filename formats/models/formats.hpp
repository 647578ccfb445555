// The formats of models, by name and by file ending, and a model from or to a file in any of them.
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

const ModelFormat& detect_format(const Source& source);
Model read_model(const Source& source, const ReadOptions& options = {});
/// Also finds the second file, if the format has one.
Model load_model(const Path& path, const ReadOptions& options = {});

/// The files that are read with a model though no one names them, or those that the options name in their place. The
/// model is not opened, since it may be a pipe: so any format's count, and the files that a model imports do not.
std::vector<Path> further_input_files(const Path& model, const ReadOptions& options = {});

/// Refuses, and names, what the format cannot hold.
WrittenModel write_model(const Model& read, const ModelFormat& format);

/// The same with more rules after the model's own. They are in the writer's language, and are written unread.
std::string write_model_with_rules(const Model& model, const ModelFormat& format,
                                   const std::vector<std::string>& rules);

}  // namespace covsat::internal
