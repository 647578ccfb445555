#pragma once

#include <vector>

#include "base/system/files.hpp"

namespace covsat::internal {

struct ReportSummary {
  int records = 0;
  int pending = 0;
  std::vector<std::string> warnings = {};
};

/// Reads records only, also of an unfinished run, and writes tables, figures and pages into `output`.
ReportSummary write_report(const Path& results_folder, const Path& output);

}  // namespace covsat::internal
