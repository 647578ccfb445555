#include "orchestrator/report/report.hpp"

#include "frontends/cli/common/command.hpp"
#include "frontends/cli/common/console.hpp"

namespace covsat::cli {
namespace {

int run_report(const Arguments& arguments) {
  const internal::Path folder = arguments.get("DIR");
  const internal::Path output = arguments.get("output", folder / "report");
  const internal::ReportSummary summary = internal::write_report(folder, output);
  for (const std::string& warning : summary.warnings) warn(warning);
  print((output / "report.html").string() + '\n');
  say(internal::counted(summary.records, "record") +
      (summary.pending > 0 ? "; " + internal::counted(summary.pending, "job") + " still to run" : ""));
  return kDone;
}

}  // namespace

Command report_command() {
  return {"report",
          "Make an experiment's tables and figures: CSV, Markdown, LaTeX, SVG and one HTML page",
          {{"DIR", "DIR", "The results folder of covsat run, finished or not", 0, true},
           {"output", "DIR", "Where the files go (default: DIR/report)", 'o'}},
          {"covsat report smoke", "covsat report smoke -o tables"},
          run_report};
}

}  // namespace covsat::cli
