#include "formats/suites/suites.hpp"

#include "api/bridge.hpp"
#include "api/internal/page.hpp"

namespace covsat::api {

Searched search(const Model& model, const Options& options, const Control& control,
                const std::function<void(const NumberedRows&)>& on_rows) {
  const internal::JobOptions parsed = internal::parse_settings(options);
  internal::JobControl how = job_control(control);
  how.on_unverified_suite = on_rows;
  const internal::JobResult job = run_job(model.data().model, parsed, how);
  return {publish(model.data().model, job, parsed.solver), job.strength, job.was_interrupted};
}

Searched adopt(const Path& model, const Options& options, NumberedRows rows, int lower_bound) {
  const internal::Instance instance(internal::load_model(model), internal::parse_settings(options).strength);
  internal::JobResult job{.bound = {lower_bound, "it meets the lower bound"}};
  job.suite = check_answer(instance, {}, std::move(rows), internal::RowOrder::by_new_coverage_in_haste,
                           {.counts_by_row = false});
  job.is_optimal = count_of(job.suite->rows) == lower_bound;
  return {publish(instance.model(), job, ""), instance.strength(), true};
}

std::pair<Sheet, std::vector<std::size_t>> read_sheet(const Model& model, const Path& file) {
  internal::ReadSuite table = load_suite(model.data().model, file, {}, internal::SuiteUse::update);
  Sheet sheet{.header = table.header};
  for (internal::TableLine& line : table.lines) sheet.lines.push_back(std::move(line.cells));
  return {std::move(sheet), std::move(table.line_of)};
}

std::pair<std::int64_t, std::vector<std::int64_t>> trace_coverage(const Model& model, Sheet sheet,
                                                                  const Options& options) {
  std::vector<internal::TableLine> lines;
  for (internal::Cells& cells : sheet.lines) lines.push_back({std::move(cells), {}});
  const internal::Instance instance(model.data().model, internal::parse_settings(options).strength);
  const auto verdict = verify(instance, read_suite(instance.model(), lines, {}, internal::SuiteUse::update).suite());
  return {verdict.allowed(), verdict.covered_after_row};
}

std::string format_sheet(Sheet sheet, const std::string& format) {
  for (internal::Cells& line : sheet.lines) {
    for (std::string& cell : line) {
      if (format == "clipboard" && internal::looks_like_formula(cell)) cell.insert(0, "'");
    }
  }
  const internal::TableFormat chosen = internal::kTableFormats.parse(format == "clipboard" ? "tsv" : format);
  return format_table(as_table(std::move(sheet.lines), sheet.header, chosen), chosen);
}

}  // namespace covsat::api
