// Suites as tables of text.
#pragma once

#include "formats/table.hpp"
#include "model.hpp"

namespace covsat::model {

/// Auxiliary parameters are left out, aliases take turns, and a free cell is "?".
Table tabulate_suite(const Model& model, const Suite& suite);

/// The same as text, piece by piece, so that a large suite is never held as strings.
void write_suite(const Model& model, const Suite& suite, TableFormat format, const ByteSink& write);

/// The first name or value that a spreadsheet would run as a formula.
std::optional<std::string> find_formula(const Model& model, const Suite& suite);

enum class SuiteUse {
  verify,      // every input parameter needs its column
  extend,      // a missing column is free
  pict_seeds,  // as PICT reads them: tabs, no quotes, warnings for what is unknown, and a blank line ends them
};

struct ReadSuite {
  std::vector<RequiredRow> rows;
  std::vector<std::string> warnings;

  [[nodiscard]] Suite suite() const;
};

/// Makes the rows required rows of the model, and their warnings its own.
void require_rows(Model& model, ReadSuite suite);

/// Any tool's table, with its columns in any order.
ReadSuite read_suite(const Model& model, const Source& source, SuiteUse use);
ReadSuite read_suite(const Model& model, const std::vector<TableLine>& lines, const Position& where, SuiteUse use);

}  // namespace covsat::model
