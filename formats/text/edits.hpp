// Changes to a table in a file of any kind. formats/tables/document.hpp applies them.
#pragma once

#include <map>
#include <optional>
#include <set>

#include "formats/text/grid.hpp"

namespace covsat::internal {

/// Where the tests stand. Lines and columns are indices into `Document::lines`, which need not be the file's own
/// numbers: a workbook's empty rows and columns are left out, and the keys of JSON and YAML are line 0.
struct Region {
  std::size_t sheet = 0;
  std::size_t header = 0;
  std::size_t end = 0;    // past the last test, or past the header if there is none. A footer is the lines from here on
  std::size_t width = 0;  // the cells of the header
  std::vector<std::size_t> tests = {};  // their lines
};

/// All refer to the document as it was read, so their order does not matter.
struct Edits {
  struct SetCell {
    std::size_t line;    // of a test, or the header to rename a column
    std::size_t column;  // `Region::width + i` is the i-th added column
    std::string text;    // empty to clear the cell
  };
  /// A sheet that is made if the workbook has none of that name. Otherwise the rows go below those it has, each cell
  /// under the heading of its name.
  struct FurtherSheet {
    std::string name;
    Table table;
  };

  /// A cell in a merged range leaves it, and the others keep their text. A formula gives way to the text.
  std::vector<SetCell> cells = {};
  Cells added_columns = {};  // their headings
  /// They follow the last test, above any footer, and look like it. Cells are by column, as for `SetCell`, and a row
  /// may end early. In a workbook a column's formula is filled down, except over a parameter's value.
  std::vector<Cells> appended_rows = {};
  std::vector<std::size_t> struck_lines = {};      // which are removed; the lines below move up
  std::optional<FurtherSheet> further_sheet = {};  // for a workbook alone
  /// The columns of what stands beside the tests, such as a legend. A workbook keeps their cells, and a gap to them.
  std::set<std::size_t> side_columns = {};
  bool guards_formulas = false;  // whether new cells of CSV are written by `guarded_cell`

  [[nodiscard]] bool empty() const {
    return cells.empty() && added_columns.empty() && appended_rows.empty() && struck_lines.empty() &&
           (!further_sheet || further_sheet->table.rows.empty());
  }
};

/// For each parameter's column, the texts that stand for a number, a date or a time. A workbook stores them so if the
/// column does.
using TypedTexts = std::map<std::size_t, std::map<std::string, StoredValue>>;

}  // namespace covsat::internal
