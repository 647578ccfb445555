// Suites as tables of text or as configurations, and the results of tests that were run.
#pragma once

#include <set>

#include "formats/tables/table.hpp"
#include "model/model.hpp"

namespace covsat::internal {

/// Auxiliary parameters are left out, aliases take turns, and a free cell is "?".
Table tabulate_suite(const Model& model, const Suite& suite);

/// A table of the model's tests as text. The columns that name parameters have their types in `typed_json` and
/// `github`.
std::string format_tests(const Model& model, const Table& table, TableFormat format);

/// The two in one, piece by piece, so that a large suite is never held as strings.
void write_suite(const Model& model, const Suite& suite, TableFormat format, const ByteSink& write);

/// The first name or value that a spreadsheet would run as a formula, and where its parameter is declared.
std::optional<std::pair<std::string, Position>> find_formula(const Model& model);

enum class SuiteUse {
  verify,      // every input parameter needs its column
  extend,      // a missing column is free
  pict_seeds,  // as PICT reads them: tabs, no quotes, warnings for what is unknown, and a blank line ends them
  update,      // a missing column is free, and so is a cell with an unknown value; other columns are expected
  results,     // as for `verify`, but other columns are expected
};

struct ReadSuite {
  std::vector<RequiredRow> rows;
  std::vector<std::string> warnings;
  // The table as it stands, for `update` and `results`.
  std::vector<TableLine> lines = {};
  bool is_whole_file = false;  // whether the lines are all that the file holds
  std::size_t header = 0;
  std::vector<int> columns = {};               // the parameter of each, or -1
  std::vector<std::size_t> line_of = {};       // each row
  std::set<std::pair<int, int>> unknown = {};  // the row and parameter of each cell with an unknown value

  [[nodiscard]] Suite suite() const;
};

/// Makes the rows required rows of the model, and their warnings its own.
void require_rows(Model& model, ReadSuite suite);

/// A file of text or a workbook, standard input for "-", or a folder of FeatureIDE configurations.
ReadSuite load_suite(const Model& model, const Path& path, const TextEncoding& encoding, SuiteUse use);
ReadSuite read_suite_bytes(const Model& model, const std::string& name, std::string_view bytes,
                           const TextEncoding& encoding, SuiteUse use);
/// Any tool's table, with its columns in any order.
ReadSuite read_suite(const Model& model, const Source& source, SuiteUse use);
ReadSuite read_suite(const Model& model, const std::vector<TableLine>& lines, const Position& where, SuiteUse use);

// Tests that have been run, with how each ended.

struct TestResult {
  Row cells;  // with a value for every input
  Position where;
  bool has_failed;
};

struct ReadResults {
  std::vector<TestResult> tests;  // without those that were not run
  std::vector<std::string> warnings;
};

/// A suite with a column of passes and failures, which is found by its words unless `column` names it; or JUnit XML.
ReadResults load_results(const Model& model, const Path& path, const TextEncoding& encoding, const std::string& column);

// A suite as FeatureIDE's configuration files: a folder with one for each test.

/// Refuses a model without features, and a folder that holds anything but the files of an earlier suite.
void check_configurations_folder(const Model& model, const Path& folder);
/// Replaces the folder, whole or not at all.
void write_configurations(const Model& model, const Suite& suite, const Path& folder);

/// The .xml files in the order of their names. A feature that a file does not select is not selected.
ReadSuite read_configurations(const Model& model, const Path& folder, const TextEncoding& encoding);

}  // namespace covsat::internal
