// The formulas of a workbook, through an edit of one sheet.
#pragma once

#include "formats/workbook/moves.hpp"

namespace covsat::internal {

class WorkbookFormulas {
 public:
  /// Spells out the cells of every sheet.
  WorkbookFormulas(Workbook& book, std::size_t edited_sheet);

  /// While the cells still have their old rows.
  void move_references(const RowMoves& moves);
  /// In references to a table's column, such as Tests[Browser].
  void rename_column(const std::string& table, const std::string& old_name, const std::string& new_name);
  /// In the edited sheet, and its new rows.
  void note_change(int row, int column) { changed_[edited_name_][column].insert(row); }
  /// Likewise. If the edit affects this cell's formula, that gives way to its stored value.
  void keep_value(int row, int column) { kept_values_.emplace(row, column); }
  /// Drops the stored value of each formula that the edit may have changed, so that no program shows a stale one, and
  /// asks for a calculation when the workbook is opened. Comes last.
  void drop_stale_values();

 private:
  struct Formula {
    XmlNode node;
    const Worksheet* sheet;
    std::string sheet_name;  // in lower case
    CellRange place;
  };

  std::vector<Formula> all_formulas();
  [[nodiscard]] bool is_stale(std::string_view text, const Formula& formula, int depth) const;
  [[nodiscard]] bool has_changed(const std::string& sheet, const CellRange& range) const;
  bool replace_by_value(const Formula& formula);
  void drop_value(const Formula& formula);
  void ask_for_calculation();

  Workbook& book_;
  std::string edited_name_;
  std::multimap<std::string, std::string> defined_names_;        // in lower case, with their formulas
  std::map<std::string, std::map<int, std::set<int>>> changed_;  // the rows, by sheet and column
  std::set<XmlNode> resized_;  // the formulas that have lost rows, or that ask for their own row and have moved
  std::set<std::pair<int, int>> kept_values_;  // by row and column
  bool has_struck_rows_ = false;
};

}  // namespace covsat::internal
