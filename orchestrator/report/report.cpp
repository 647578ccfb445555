#include "orchestrator/report/report.hpp"

#include <fmt/ranges.h>

#include "orchestrator/report/documents.hpp"
#include "orchestrator/report/figures.hpp"
#include "orchestrator/report/render.hpp"

namespace covsat::internal {
namespace {

/// A sentence for each kind of machine.
void describe_machines(const Results& results, std::vector<std::string>& facts) {
  std::map<std::string, std::map<std::string, std::set<std::string>>> commits_by_hardware;
  for (const Record& record : results.records)
    commits_by_hardware[record.hardware][record.version].insert(record.commit);
  for (const auto& [hardware, commits_by_version] : commits_by_hardware) {
    std::vector<std::string> versions;
    for (const auto& [version, commits] : commits_by_version)
      versions.push_back(
          fmt::format("{} (commit{} {})", version, commits.size() > 1 ? "s" : "", fmt::join(commits, ", ")));
    facts.push_back(fmt::format("Run by covsat {} on {}.", join(versions, " and "), hardware));
  }
}

std::string describe_run(const Results& results) {
  std::vector<std::string> facts{fmt::format("{} of {} on {}.", counted(count_of(results.records), "run"),
                                             counted(count_of(results.configurations), "configuration"),
                                             counted(count_of(results.cases), "instance"))};
  if (results.pending > 0) facts.push_back("Unfinished: " + counted(results.pending, "job") + " still to run.");
  std::set<double> limits;
  for (const Record& record : results.records) {
    if (const auto seconds = parse_number(record.option("time-limit"))) limits.insert(static_cast<double>(*seconds));
    if (record.tests && !record.is_verified && !facts.back().starts_with("Sizes")) {
      facts.push_back("Sizes of " + record.configuration +
                      " are as it reported them; all others are of verified suites.");
    }
  }
  if (limits.size() == 1) facts.push_back("Time limit: " + format_number(*limits.begin()) + " s.");
  if (limits.size() > 1)
    facts.push_back("Time limits: " + format_number(*limits.begin()) + " to " + format_number(*limits.rbegin()) +
                    " s.");
  describe_machines(results, facts);
  if (!results.builds.empty()) facts.push_back("Solvers. " + join(results.builds, "; ") + ".");
  return join(facts, " ");
}

/// No cell runs as a formula. The byte-order mark is left off, since scripts read these files too.
std::string report_csv(const ReportTable& report) {
  return format_table({report.full_header(), report.table.rows}, TableFormat::spreadsheet).substr(3);
}

}  // namespace

ReportSummary write_report(const Path& results_folder, const Path& output) {
  const Results results(results_folder);
  Document document{results.title, describe_run(results), make_tables(results), make_figures(results)};
  make_folder(output);
  // These come and go as jobs are retried, and an old one would mislead.
  for (const char* stale : {"failures.csv", "race.csv", "claims.csv"}) std::filesystem::remove(output / stale);
  for (const ReportTable& report : document.tables) write_file(output / (report.id + ".csv"), report_csv(report));
  for (const Figure& figure : document.figures)
    write_file(output / (figure.id + ".svg"), render("chart.svg", chart_fields(figure)));
  std::erase_if(document.tables, [](const ReportTable& report) { return report.is_for_machines; });
  write_file(output / "report.md", markdown_page(document));
  write_file(output / "report.tex", latex_document(document));
  write_file(output / "report.html", html_page(document));
  ReportSummary summary{count_of(results.records), results.pending};
  for (const Path& file : results.damaged)
    summary.warnings.push_back(file.string() + ": this record is damaged, and left out; `covsat run` makes it anew");
  return summary;
}

}  // namespace covsat::internal
