#include "orchestrator/report/report.hpp"

#include "orchestrator/report/documents.hpp"
#include "orchestrator/report/figures.hpp"
#include "orchestrator/report/render.hpp"

namespace covsat::internal {
namespace {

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
  for (const std::string& machine : results.machines) facts.push_back("Run by " + machine + ".");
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
  return {count_of(results.records), results.pending, results.warnings};
}

}  // namespace covsat::internal
