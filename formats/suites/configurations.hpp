// A suite as FeatureIDE's configuration files: a folder with one for each test.
#pragma once

#include "formats/suites/suites.hpp"

namespace covsat::internal {

/// Refuses a model without features, and a folder that holds anything but the files of an earlier suite.
void check_configurations_folder(const Model& model, const Path& folder);
/// Replaces the folder, whole or not at all.
void write_configurations(const Model& model, const Suite& suite, const Path& folder);

/// The .xml files in the order of their names. A feature that a file does not select is not selected.
ReadSuite read_configurations(const Model& model, const Path& folder, const TextEncoding& encoding);

}  // namespace covsat::internal
