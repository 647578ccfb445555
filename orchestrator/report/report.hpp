#pragma once

#include "job/namespace.hpp"
#include "support/files.hpp"

namespace covsat::orchestrator {

struct ReportSummary {
  int records = 0;
  int pending = 0;
  std::vector<std::string> warnings;
};

/// Reads records only, also of an unfinished run, and writes tables, figures and pages into `output`.
ReportSummary write_report(const Path& results_folder, const Path& output);

}  // namespace covsat::orchestrator
