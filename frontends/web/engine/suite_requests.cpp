#include <cstring>

#include "formats/suites/suites.hpp"
#include "frontends/web/engine/sheet.hpp"
#include "jobs/update/update.hpp"

namespace covsat::web {
namespace {

/// Tabs between cells, and nothing that a spreadsheet would run.
std::string clipboard_text(Sheet sheet) {
  for (internal::Cells& line : sheet.lines) {
    for (std::string& cell : line) {
      if (internal::looks_like_formula(cell)) cell.insert(0, "'");
    }
  }
  constexpr internal::TableFormat kTabs = internal::TableFormat::tsv;
  return internal::format_table(internal::as_table(std::move(sheet.lines), sheet.header, kTabs), kTabs);
}

Json describe_suite(const internal::Model& model, const internal::JobResult& result) {
  internal::Table table = internal::tabulate_suite(model, result.suite->rows);
  table.rows.insert(table.rows.begin(), std::move(table.header));
  return {{"sheet", pack_sheet({std::move(table.rows)})},
          {"tests", result.suite->rows.size()},
          {"lowerBound", result.bound.tests},
          {"isOptimal", result.is_optimal},
          {"wasStopped", result.was_interrupted},
          {"proof", result.bound.argument},
          {"strength", result.strength},
          {"allowed", result.suite->verdict.allowed()},
          {"seconds", result.seconds},
          {"notes", result.notes}};
}

}  // namespace

Json generate_suite(const Request& request) {
  const Model loaded = request.load_model();
  const internal::Model& model = loaded.data().model;
  const internal::JobOptions options = internal::parse_settings(request.options());
  const internal::JobResult result = internal::run_job(model, options, request.control);
  api::require_suite(result, options.solver);
  return describe_suite(model, result);
}

Json adopt_suite(const Request& request) {
  const internal::JobOptions options = internal::parse_settings(request.options());
  const internal::Instance instance(internal::load_model(request.text("model")), options.strength);
  const std::string bytes = internal::read_file(request.text("file"));
  internal::Suite suite(request.fields.at("tests").get<std::size_t>());
  const std::size_t row_bytes = bytes.size() / suite.size();
  for (std::size_t row = 0; row < suite.size(); ++row) {
    suite[row].resize(row_bytes / sizeof(int));
    std::memcpy(suite[row].data(), &bytes[row * row_bytes], row_bytes);
  }
  internal::JobResult result{.bound = {request.fields.at("bound").get<int>(), "it meets the lower bound"},
                             .was_interrupted = true,
                             .strength = instance.strength()};
  result.suite = internal::check_answer(instance, {}, std::move(suite), internal::RowOrder::by_new_coverage_in_haste,
                                        {.counts_by_row = false});
  result.is_optimal = internal::count_of(result.suite->rows) == result.bound.tests;
  return describe_suite(instance.model(), result);
}

Json verify_suite(const Request& request) {
  const Model model = request.load_model();
  const Verification result = verify_file(model, request.text("file"), request.options());
  // Read again, for the columns that are no parameters.
  internal::ReadSuite table =
      internal::load_suite(model.data().model, request.text("file"), "", internal::SuiteUse::update);
  Sheet sheet{.header = table.header};
  for (internal::TableLine& line : table.lines) sheet.lines.push_back(std::move(line.cells));
  Json invalid = Json::array();
  for (const InvalidRow& row : result.invalid_rows) {
    invalid.push_back({{"row", table.line_of.at(row.row - 1) - table.header}, {"rules", row.broken_rules}});
  }
  return {{"sheet", pack_sheet(sheet)},
          {"tests", result.tests},
          {"isOk", result.ok},
          {"allowed", result.allowed_tuples},
          {"covered", result.covered_tuples},
          {"missing", result.missing_tuples},
          {"invalid", std::move(invalid)},
          {"notes", result.warnings}};
}

Json update_suite(const Request& request) {
  const Model loaded = request.load_model({{"stored-tests", "drop"}});
  const internal::Model& model = loaded.data().model;
  const internal::ReadSuite old = internal::load_suite(model, request.text("file"), "", internal::SuiteUse::update);
  const internal::Update update =
      internal::update_suite(model, old, internal::parse_settings(request.options()), false, {});
  using enum internal::UpdatedTest::Fate;
  std::vector<std::string> notes = internal::describe_update(model, old, update);
  notes.insert(notes.begin(), old.warnings.begin(), old.warnings.end());
  return {{"sheet", pack_sheet({internal::updated_lines(model, old, update), old.header})},
          {"tests", update.suite().size()},
          {"allowed", update.allowed_tuples},
          {"kept", update.count(kept)},
          {"changed", update.count(changed)},
          {"retired", update.count(retired)},
          {"added", update.count(added)},
          {"notes", notes}};
}

Json trace_coverage(const Request& request) {
  const Model loaded = request.load_model({{"stored-tests", "drop"}});
  const internal::Model& model = loaded.data().model;
  std::vector<internal::TableLine> lines;
  for (internal::Cells& cells : unpack_sheet(request.fields.at("sheet")).lines) lines.push_back({std::move(cells), {}});
  const internal::Instance instance(model, internal::parse_settings(request.options()).strength);
  const internal::Verdict verdict =
      internal::verify(instance, internal::read_suite(model, lines, {}, internal::SuiteUse::update).suite());
  return {{"allowed", verdict.allowed()}, {"afterTest", verdict.covered_after_row}};
}

Json export_suite(const Request& request) {
  Sheet sheet = unpack_sheet(request.fields.at("sheet"));
  if (request.text("format") == "clipboard") {
    internal::write_file("/output", clipboard_text(std::move(sheet)));
  } else {
    const internal::TableFormat format = internal::kTableFormats.parse(request.text("format"));
    internal::write_file(
        "/output", internal::format_table(internal::as_table(std::move(sheet.lines), sheet.header, format), format));
  }
  return Json::object();
}

}  // namespace covsat::web
