#include "formats/suites/results.hpp"

#include "base/text/text.hpp"
#include "formats/suites/junit.hpp"
#include "formats/workbook/workbook.hpp"

namespace covsat::internal {
namespace {

enum class Ending { passed, failed, not_run, unknown };

bool is_one_of(const std::string& word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

/// Yes and no have a meaning only under a heading such as "Passed".
Ending ending_of(std::string_view cell, std::string_view heading) {
  std::string word = fold_case(trim(cell));
  if (word.size() > 1 && (word.ends_with('.') || word.ends_with('!'))) word.pop_back();
  if (is_one_of(word, {"pass", "passed", "ok", "success", "p", "✓", "✔", "✅"})) return Ending::passed;
  if (is_one_of(word, {"fail", "failed", "failure", "error", "ko", "nok", "f", "✗", "✘", "❌"})) return Ending::failed;
  if (is_one_of(word, {"", "-", "skip", "skipped", "blocked", "not run", "n/a"})) return Ending::not_run;
  const bool is_yes = is_one_of(word, {"true", "yes", "y", "1"});
  if (heading.empty() || (!is_yes && !is_one_of(word, {"false", "no", "n", "0"}))) return Ending::unknown;
  const Ending meant = ending_of(replace_all(heading, "?", ""), "");
  if (meant != Ending::passed && meant != Ending::failed) return Ending::unknown;
  return is_yes == (meant == Ending::passed) ? Ending::passed : Ending::failed;
}

std::string_view cell_of(const TableLine& line, std::size_t column) {
  return column < line.cells.size() ? std::string_view(line.cells[column]) : "";
}

/// A suite that is there for its IDs may have no results, so a column must then look like them in heading and cells.
std::optional<std::size_t> find_result_column(const Model& model, const ReadSuite& suite, const std::string& wanted,
                                              bool has_ids) {
  const TableLine& header = suite.lines[suite.header];
  std::vector<std::pair<int, std::size_t>> candidates;  // how well each suits, and the column
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    const std::string name = fold_case(trim(header.cells[column]));
    if (!wanted.empty() && name == fold_case(wanted)) return column;
    if (suite.columns[column] >= 0 && model.parameters[suite.columns[column]].role == Role::input) continue;
    const bool has_endings = std::ranges::any_of(suite.line_of, [&](std::size_t line) {
      const Ending ending = ending_of(cell_of(suite.lines[line], column), name);
      return ending == Ending::passed || ending == Ending::failed;
    });
    const bool is_named_so = is_one_of(name, {"result", "status", "outcome", "verdict", "actual", "passed", "failed"});
    if (!name.starts_with("expect") && (has_ids ? has_endings && is_named_so : has_endings || is_named_so))
      candidates.emplace_back((has_endings ? 2 : 0) + (is_named_so ? 1 : 0), column);
  }
  if (!wanted.empty()) return std::nullopt;
  std::ranges::sort(candidates, std::greater{});
  if (candidates.empty()) return std::nullopt;
  if (candidates.size() == 1 || candidates[0].first > candidates[1].first) return candidates[0].second;
  throw Error(Fault::suite, header.where,
              fmt::format("both {} and {} could hold the results; name one with --column",
                          quote(header.cells[candidates[1].second]), quote(header.cells[candidates[0].second])));
}

[[noreturn]] void refuse_missing_column(const ReadSuite& suite, const std::string& wanted,
                                        const std::string& otherwise) {
  const TableLine& header = suite.lines[suite.header];
  throw Error(Fault::suite, header.where,
              wanted.empty() ? otherwise : "no column is named " + quote(wanted) + suggestion(wanted, header.cells));
}

void add_table_results(const Model& model, const ReadSuite& suite, std::size_t column, ReadResults& results) {
  for (std::size_t row = 0; row < suite.rows.size(); ++row) {
    const RequiredRow& test = suite.rows[row];
    const std::string_view word = cell_of(suite.lines[suite.line_of[row]], column);
    const Ending ending = ending_of(word, suite.lines[suite.header].cells[column]);
    if (ending == Ending::unknown)
      throw Error(Fault::suite, test.where, "expected pass, fail or nothing, but found " + quote(word));
    if (ending == Ending::not_run) continue;
    require_all_inputs(model, test.cells, test.where);
    const RunCounts runs = ending == Ending::failed ? RunCounts{.failed = 1} : RunCounts{.passed = 1};
    results.tests.push_back({test.cells, test.where, {{TestResult::kWholeTest, runs}}});
  }
}

void add_ids(const ReadSuite& suite, std::size_t column, TestIds& ids) {
  if (ids.empty()) ids.heading = trim(suite.lines[suite.header].cells[column]);
  for (std::size_t row = 0; row < suite.rows.size(); ++row) {
    ids.add({std::string(trim(cell_of(suite.lines[suite.line_of[row]], column))), suite.rows[row].cells,
             suite.rows[row].where});
  }
}

bool is_heading_of_ids(const std::string& heading) {
  std::string letters = heading;
  std::erase_if(letters, [](char letter) { return contains(" _-.", {&letter, 1}); });
  return is_one_of(letters, {"id", "testid", "caseid", "testcaseid", "tcid", "tc", "testcase", "key"});
}

/// How many cases are named by a cell of the column. None unless its cells are all different.
int count_named_cases(const ReadSuite& suite, std::size_t column, const std::vector<JunitReport>& reports) {
  TestIds ids;
  try {
    add_ids(suite, column, ids);
  } catch (const Error&) {
    return 0;
  }
  int count = 0;
  for (const JunitReport& report : reports) {
    for (const JunitCase& test : report.cases)
      count += ids.named_in(test.name).empty() && ids.named_in(test.class_name).empty() ? 0 : 1;
  }
  return count;
}

/// The column that names most cases. Bare numbers, such as minutes, could do so by chance, and need a heading.
std::optional<std::size_t> find_id_column(const ReadSuite& suite, const std::string& wanted,
                                          const std::vector<JunitReport>& reports) {
  const TableLine& header = suite.lines[suite.header];
  std::vector<std::pair<std::pair<int, bool>, std::size_t>> candidates;  // how well each suits, and the column
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    const std::string name = fold_case(trim(header.cells[column]));
    if (!wanted.empty() && name == fold_case(wanted)) return column;
    if (!wanted.empty() || suite.columns[column] >= 0) continue;
    const bool has_words = std::ranges::any_of(suite.line_of, [&](std::size_t line) {
      return !std::ranges::all_of(trim(cell_of(suite.lines[line], column)), is_digit);
    });
    const bool is_named_so = is_heading_of_ids(name);
    if (!has_words && !is_named_so && !is_one_of(name, {"#", "no", "no.", "nr", "number", "test", "case"})) continue;
    const int named = count_named_cases(suite, column, reports);
    // A note beside one test may by chance be a word of the names.
    const auto filled = std::ranges::count_if(
        suite.line_of, [&](std::size_t line) { return !trim(cell_of(suite.lines[line], column)).empty(); });
    if (is_named_so || (named > 0 && filled == std::ssize(suite.rows)))
      candidates.push_back({{named, is_named_so}, column});
  }
  std::ranges::sort(candidates, std::greater{});
  if (candidates.empty()) return std::nullopt;
  if (candidates.size() == 1 || candidates[0].first > candidates[1].first) return candidates[0].second;
  throw Error(Fault::suite, header.where,
              fmt::format("both {} and {} could hold the IDs; name one with --id-column",
                          quote(header.cells[candidates[1].second]), quote(header.cells[candidates[0].second])));
}

struct ResultFiles {
  std::vector<ReadSuite> suites;
  std::vector<JunitReport> reports;
};

ResultFiles read_result_files(const Model& model, const std::vector<Path>& paths, const ResultsOptions& options) {
  ResultFiles files;
  std::vector<std::pair<std::string, std::string>> tables;  // the name and the bytes
  std::vector<std::string> all_sheets;
  for (const Path& path : paths) {
    // The same results twice would pass for a second run.
    const auto is_same = [&](const Path& other) {
      std::error_code ignored;
      return std::filesystem::equivalent(path, other, ignored);
    };
    if (std::any_of(paths.data(), &path, is_same)) continue;
    std::string name = source_name(path);
    std::string bytes = read_file(path);
    if (is_workbook(bytes)) {
      std::ranges::move(sheet_names(name, bytes), std::back_inserter(all_sheets));
    } else if (const Source source(name, bytes, options.encoding); is_junit(source)) {
      files.reports.push_back(read_junit(source));
      continue;
    }
    tables.emplace_back(std::move(name), std::move(bytes));
  }
  std::set<std::string> wanted;
  for (const std::string& sheet : options.sheets) {
    wanted.insert(fold_case(sheet));
    if (std::ranges::count(all_sheets, fold_case(sheet), fold_case) == 0)
      throw Error(Fault::usage, "--sheet: no sheet is named " + quote(sheet) + suggestion(sheet, all_sheets));
  }
  for (const auto& [name, bytes] : tables) {
    std::vector<std::string> sheets = wanted.empty() ? std::vector<std::string>{} : sheet_names(name, bytes);
    std::erase_if(sheets, [&](const std::string& sheet) { return !wanted.contains(fold_case(sheet)); });
    if (sheets.empty()) sheets.emplace_back();
    for (const std::string& sheet : sheets)
      files.suites.push_back(read_suite_bytes(model, name, bytes, options.encoding, SuiteUse::results, sheet));
  }
  return files;
}

}  // namespace

void require_all_inputs(const Model& model, const Row& cells, const Position& where) {
  for (const int parameter : model.inputs()) {
    if (cells[parameter] == kFree)
      throw Error(Fault::suite, where,
                  "this test was run, but has no value for " + quote(model.parameters[parameter].name));
  }
}

ReadResults load_results(const Model& model, const std::vector<Path>& files, const ResultsOptions& options) {
  const auto [suites, reports] = read_result_files(model, files, options);
  ReadResults results;
  for (const ReadSuite& suite : suites) {
    std::ranges::copy(suite.warnings, std::back_inserter(results.warnings));
    const auto ids = reports.empty() ? std::nullopt : find_id_column(suite, options.id_column, reports);
    const auto column = find_result_column(model, suite, options.column, ids.has_value());
    if (ids) add_ids(suite, *ids, results.ids);
    if (column) add_table_results(model, suite, *column, results);
    if (ids || column) continue;
    if (reports.empty())
      refuse_missing_column(suite, options.column,
                            "no column says which tests fail; add one named Result, with pass or fail");
    refuse_missing_column(suite, options.id_column,
                          "no column has results, or IDs that are in the names of the XML's tests; add one named ID");
  }
  // A build tool writes a report for each class, and most classes may have nothing to do with the model.
  std::vector<Position> unused;
  for (const JunitReport& report : reports) {
    if (!add_junit_results(model, report, results)) unused.push_back(report.where);
  }
  const std::string cause =
      "no test here was run with the model's parameters, or has an ID in its name; give the suite with those IDs too";
  if (!unused.empty() && unused.size() == reports.size()) throw Error(Fault::suite, unused[0], cause);
  for (const Position& where : unused) results.warnings.push_back(where.describe("this file is left out: " + cause));
  return results;
}

}  // namespace covsat::internal
