// The sheets of an xlsx file, with each cell as a spreadsheet shows it.
#pragma once

#include <map>
#include <set>

#include "formats/workbook/number_formats.hpp"
#include "formats/workbook/package.hpp"
#include "formats/workbook/references.hpp"

namespace covsat::internal {

struct Worksheet {
  std::string name;
  std::string part;
  bool is_hidden = false;
};

/// Only the rows and columns that hold something. A line's row is in its position, and it ends with its last text.
struct SheetLines {
  std::vector<TableLine> lines;
  std::vector<int> columns;  // the sheet's number for each
};

/// The text of a shared string, an inline one or a comment, which may be in runs of several fonts.
std::string text_of_runs(XmlNode holder);

/// Rows and cells need not state their place; then each follows the one before.
int row_number(XmlNode row, int previous);
int column_number(XmlNode cell, int previous);
std::vector<CellRange> merged_ranges(XmlNode sheet);

class Workbook {
 public:
  /// The bytes must outlive it.
  Workbook(const std::string& name, std::string_view bytes);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::vector<Worksheet>& sheets() const { return sheets_; }
  [[nodiscard]] WorkbookPackage& package() { return package_; }
  /// The part that lists the sheets.
  [[nodiscard]] const std::string& main_part() const { return main_part_; }
  [[nodiscard]] const NumberFormat& format_of(unsigned style) const {
    return formats_[style < formats_.size() ? style : 0];
  }

  /// The first `most` lines. Each cell of a merged range has the text of its first.
  SheetLines read(std::size_t sheet, std::size_t most);
  /// As `Document` has it.
  std::set<std::size_t> columns_after_gaps(std::size_t sheet, int row);
  /// In words for a message.
  std::vector<std::string> unseen_content();

 private:
  struct FilledCell;
  struct FilledRow;

  void read_styles(const std::string& part, bool counts_from_1904);
  [[nodiscard]] FilledCell read_cell(XmlNode cell, int row, int column) const;
  [[nodiscard]] std::vector<FilledRow> filled_rows(XmlNode sheet, std::size_t most) const;

  std::string name_;
  WorkbookPackage package_;
  std::string main_part_ = "xl/workbook.xml";
  std::vector<Worksheet> sheets_;
  std::vector<std::string> strings_;
  std::vector<NumberFormat> formats_;                     // by style
  std::map<std::size_t, std::vector<int>> columns_read_;  // by sheet
};

}  // namespace covsat::internal
