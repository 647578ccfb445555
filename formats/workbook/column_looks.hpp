// How the tests' cells of a column are stored and styled, so that a changed or new one can be like them.
#pragma once

#include "formats/workbook/sheet_cells.hpp"

namespace covsat::internal {

struct ColumnLook {
  unsigned style = 0;  // the commonest, since the last test may be coloured for its result
  bool has_numbers = false;
  bool has_booleans = false;
  bool has_formulas = false;                                  // in most tests
  const std::map<std::string, StoredValue>* typed = nullptr;  // null where any plain number is one
};

/// By column.
std::map<int, ColumnLook> column_looks(const SheetCells& cells, const std::vector<int>& rows);

/// As a number, a date or a Boolean if the column has such and the cell's format then shows the same; else as text.
void write_cell(const Workbook& book, XmlNode cell, const std::string& text, const ColumnLook& look);

}  // namespace covsat::internal
