// Where the rows of a sheet go when tests are struck and added, and what that does to all that refers to them.
#pragma once

#include "formats/workbook/reader.hpp"

namespace covsat::internal {

/// In the numbers that the rows had before.
struct RowMoves {
  CellRange table;               // from the header to the last test
  std::vector<int> struck = {};  // in order
  int added = 0;                 // below the last test
  bool inserts = false;          // whether the rows below make room for those, or are empty and take them
  int new_right = 0;             // of the table, with the columns that join it

  [[nodiscard]] bool is_struck(int row) const;
  /// A struck row gives the place of the next.
  [[nodiscard]] int new_row(int row) const;
  [[nodiscard]] int first_added_row() const;
  [[nodiscard]] bool moves_rows() const { return !struck.empty() || added > 0; }

  enum class Growth {
    none,
    down,    // a range that ends with the last test takes in the added ones
    across,  // and one that has the header takes in the added columns
  };
  /// Loses a reference whose rows are all struck.
  void move(CellReference& reference, Growth growth) const;
};

/// Moves what refers to the sheet from outside its cells: merged ranges, filters, tables, validations, conditional
/// formats, links, comments, drawings, charts and defined names.
void move_ranges(Workbook& book, std::size_t sheet, const RowMoves& moves);

/// A formula in the cell of `own_sheet` at `row`, or in no cell for 0. Names of sheets are in lower case.
std::string with_moved_references(std::string_view formula, const std::string& own_sheet, int row,
                                  const std::string& moved_sheet, const RowMoves& moves);

}  // namespace covsat::internal
