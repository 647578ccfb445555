#include "formats/suites/suites.hpp"

#include <map>

#include "base/text/text.hpp"
#include "formats/building/model_builder.hpp"
#include "formats/text/xml.hpp"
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

/// A test is known by its properties named covsat.PARAMETER, or else by the values in pytest's name for it. It has
/// failed if any case with its values has.
class JunitReader {
 public:
  JunitReader(const Model& model, const Source& source)
      : model_(model), builder_(cell_reader(model)), xml_(source, Fault::suite) {}

  ReadResults read() {
    ReadResults results;
    std::map<Row, std::size_t> place_of;
    for (const pugi::xpath_node& found : xml_.root().select_nodes("//testcase")) {
      const pugi::xml_node test = found.node();
      std::optional<Row> row = row_by_properties(test);
      if (!row) row = row_by_name(test);
      const bool has_failed = !test.child("failure").empty() || !test.child("error").empty();
      if (!row && has_failed)
        results.warnings.push_back(
            xml_.position(test).describe("this failure is left out: its test has no values of the model"));
      if (!row || !test.child("skipped").empty()) continue;
      const auto [place, is_new] = place_of.emplace(*row, results.tests.size());
      if (is_new) results.tests.push_back({*row, xml_.position(test), false});
      if (has_failed) results.tests[place->second] = {*row, xml_.position(test), true};
    }
    if (results.tests.empty())
      throw Error(Fault::suite, xml_.position(xml_.root()), "no test here was run with the model's parameters");
    return results;
  }

 private:
  /// Python shows a parameter that does not apply as None.
  [[nodiscard]] int value_of(int parameter, std::string_view text) const {
    const Parameter& known = model_.parameters[parameter];
    return match_cell(builder_, parameter, text)
        .value_or(text == "None" && known.is_conditional() ? known.size() - 1 : kFree);
  }

  [[nodiscard]] std::optional<Row> row_by_properties(pugi::xml_node test) const {
    constexpr std::string_view kPrefix = "covsat.";
    Row row(model_.size(), kFree);
    std::vector<std::pair<int, pugi::xml_node>> cells;
    for (const pugi::xml_node property : test.child("properties").children("property")) {
      const std::string_view name = property.attribute("name").value();
      if (name.starts_with(kPrefix)) cells.emplace_back(builder_.find(name.substr(kPrefix.size())), property);
    }
    for (const int input : model_.inputs()) {
      const auto cell = std::ranges::find(cells, input, &std::pair<int, pugi::xml_node>::first);
      if (cell == cells.end()) return std::nullopt;
      const std::string_view text = cell->second.attribute("value").value();
      if ((row[input] = value_of(input, text)) == kFree)
        throw Error(Fault::suite, xml_.position(cell->second), builder_.unknown_value(input, text));
    }
    return row;
  }

  /// Values may hold the dash that pytest joins them with, so every way to split the name is tried.
  void split_name(std::string_view rest, int parameter, Row& row, std::vector<Row>& readings, int& steps_left) const {
    while (parameter < model_.size() && model_.parameters[parameter].role == Role::auxiliary) ++parameter;
    if (parameter == model_.size() && rest.empty()) readings.push_back(row);
    if (parameter == model_.size() || --steps_left < 0) return;
    for (std::size_t dash = rest.find('-'); dash != std::string_view::npos && readings.size() < 2;
         dash = rest.find('-', dash + 1)) {
      row[parameter] = value_of(parameter, rest.substr(0, dash));
      if (row[parameter] != kFree || (model_.parameters[parameter].role == Role::result && rest.substr(0, dash) == "?"))
        split_name(rest.substr(dash + 1), parameter + 1, row, readings, steps_left);
    }
  }

  [[nodiscard]] std::optional<Row> row_by_name(pugi::xml_node test) const {
    const std::string name = test.attribute("name").value();
    const std::size_t opening = name.find('[');
    if (opening == std::string::npos || !name.ends_with(']')) return std::nullopt;
    Row row(model_.size(), kFree);
    std::vector<Row> readings;
    int steps_left = 10 * model_.size() + 1000;
    split_name(name.substr(opening + 1, name.size() - opening - 2) + "-", 0, row, readings, steps_left);
    if (readings.size() > 1)
      throw Error(Fault::suite, xml_.position(test), "the values in this test's name can be read in two ways");
    return readings.empty() ? std::nullopt : std::optional(readings[0]);
  }

  const Model& model_;
  ModelBuilder builder_;
  XmlFile xml_;
};

}  // namespace

ReadResults load_results(const Model& model, const Path& path, const TextEncoding& encoding,
                         const std::string& column) {
  const std::string name = source_name(path);
  const std::string bytes = read_file(path);
  if (!is_workbook(bytes)) {
    const Source source(name, bytes, encoding);
    if (trim(source.text()).starts_with('<') && contains(source.text(), "<testsuite"))
      return JunitReader(model, source).read();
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
