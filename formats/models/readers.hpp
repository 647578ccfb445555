// A file as a model, whatever its format.
#pragma once

#include "formats/models/formats.hpp"

namespace covsat::internal {

const ModelFormat& detect_format(const Source& source);
Model read_model(const Source& source, const ReadOptions& options = {});
/// Also finds the second file, if the format has one.
Model load_model(const Path& path, const ReadOptions& options = {});

/// The files that are read with a model though no one names them, or those that the options name in their place. The
/// model is not opened, since it may be a pipe: so any format's count, and the files that a model imports do not.
std::vector<Path> further_input_files(const Path& model, const ReadOptions& options = {});

}  // namespace covsat::internal
