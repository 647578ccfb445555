#pragma once

#include "base/system/files.hpp"
#include "base/text/json.hpp"
#include "solvers/maxsat/maxsat.hpp"

namespace covsat::internal {

struct ReportSummary {
  int records = 0;
  int pending = 0;
  std::vector<std::string> warnings;
};

/// Reads records only, also of an unfinished run, and writes tables, figures and pages into `output`.
ReportSummary write_report(const Path& results_folder, const Path& output);

}  // namespace covsat::internal
