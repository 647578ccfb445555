#include "formats/suites/results.hpp"

#include "base/text/text.hpp"
#include "formats/workbook/workbook.hpp"

namespace covsat::internal {
namespace {

enum class Ending { passed, failed, not_run, unknown };

bool is_one_of(const std::string& word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

/// Yes and no have a meaning only under a heading such as "Passed".
Ending ending_of(std::string_view cell, std::string_view heading) {
  const std::string word = fold_case(trim(cell));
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

std::size_t find_result_column(const Model& model, const ReadSuite& suite, const std::string& wanted) {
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
    if (!name.starts_with("expect") && (has_endings || is_named_so))
      candidates.emplace_back((has_endings ? 2 : 0) + (is_named_so ? 1 : 0), column);
  }
  if (!wanted.empty())
    throw Error(Fault::suite, header.where, "no column is named " + quote(wanted) + suggestion(wanted, header.cells));
  std::ranges::sort(candidates, std::greater{});
  if (candidates.empty())
    throw Error(Fault::suite, header.where, "no column says which tests fail; add one named Result, with pass or fail");
  if (candidates.size() == 1 || candidates[0].first > candidates[1].first) return candidates[0].second;
  throw Error(Fault::suite, header.where,
              fmt::format("both {} and {} could hold the results; name one with --column",
                          quote(header.cells[candidates[1].second]), quote(header.cells[candidates[0].second])));
}

}  // namespace

ReadResults load_results(const Model& model, const Path& path, const TextEncoding& encoding,
                         const std::string& column) {
  const std::string name = source_name(path);
  const std::string bytes = read_file(path);
  if (!is_workbook(bytes)) {
    const Source source(name, bytes, encoding);
    if (trim(source.text()).starts_with('<') && contains(source.text(), "<testsuite")) return read_junit(model, source);
  }
  const ReadSuite suite = read_suite_bytes(model, name, bytes, encoding, SuiteUse::results);
  const std::size_t place = find_result_column(model, suite, column);
  ReadResults results{{}, suite.warnings};
  for (std::size_t row = 0; row < suite.rows.size(); ++row) {
    const auto& [cells, where, is_stored] = suite.rows[row];
    const std::string_view word = cell_of(suite.lines[suite.line_of[row]], place);
    const Ending ending = ending_of(word, suite.lines[suite.header].cells[place]);
    if (ending == Ending::unknown)
      throw Error(Fault::suite, where, "expected pass, fail or nothing, but found " + quote(word));
    if (ending == Ending::not_run) continue;
    for (const int parameter : model.inputs()) {
      if (cells[parameter] == kFree)
        throw Error(Fault::suite, where,
                    "this test was run, but has no value for " + quote(model.parameters[parameter].name));
    }
    results.tests.push_back({cells, where, ending == Ending::failed});
  }
  return results;
}

}  // namespace covsat::internal
