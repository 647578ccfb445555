// The rows and cells of a sheet's XML, to change them.
#pragma once

#include "formats/workbook/reader.hpp"

namespace covsat::internal {

/// Gives every row and cell its place, and every cell of a shared formula its own, so that each can be changed alone.
void spell_out_cells(XmlNode sheet);

// These keep the cell's style.
void clear_cell(XmlNode cell);
void set_cell_text(XmlNode cell, std::string_view text);
void set_cell_number(XmlNode cell, double number);
void set_cell_boolean(XmlNode cell, bool truth);
void set_cell_formula(XmlNode cell, const std::string& formula);
/// The value without its formula, and the style.
void copy_cell_value(XmlNode from, XmlNode to);

/// Adds a range for the column unless the sheet has one.
void set_column_width(XmlNode sheet, int column, std::size_t characters);

/// Of a sheet that has been spelled out.
class SheetCells {
 public:
  explicit SheetCells(XmlNode sheet);

  [[nodiscard]] const std::map<int, XmlNode>& rows() const { return rows_; }
  /// Null if there is none.
  [[nodiscard]] XmlNode find(int row, int column) const;
  XmlNode make_row(int row);
  XmlNode make(int row, int column);
  /// Gives each row its new number, which must keep their order, or removes it for 0.
  void renumber(const std::function<int(int)>& new_number);

 private:
  XmlNode data_;
  std::map<int, XmlNode> rows_;
};

}  // namespace covsat::internal
