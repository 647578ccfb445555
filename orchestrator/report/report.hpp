#pragma once

#include "base/system/files.hpp"

namespace covsat::internal {

/// Reads records only, also of an unfinished run, and writes tables, figures and pages into `output`.
/// Returns how many records there are, and how many jobs are still to run.
std::pair<int, int> write_report(const Path& results_folder, const Path& output);

}  // namespace covsat::internal
