// Edits of the sheet that holds the tests. Cells are changed in their old rows, then the rows move, and then the new
// ones are filled.
#include "formats/workbook/editor.hpp"

#include <limits>

#include "base/bits.hpp"
#include "base/text/text.hpp"
#include "formats/workbook/column_looks.hpp"
#include "formats/workbook/formulas.hpp"

namespace covsat::internal {
namespace {

class SheetEditor {
 public:
  SheetEditor(Workbook& book, const Region& region, const Edits& edits)
      : book_(book),
        region_(region),
        edits_(edits),
        part_(book.sheets()[region.sheet].part),
        sheet_(book.read(region.sheet, std::numeric_limits<std::size_t>::max())),
        formulas_(book, region.sheet),
        root_(book.package().read(part_)),
        cells_(root_),
        merged_(merged_ranges(root_)) {
    for (const CellRange& range : merged_)
      merged_down_to_[range.top] = std::max(merged_down_to_[range.top], range.bottom);
    int lowest = 0;
    for (auto& [top, bottom] : merged_down_to_) bottom = lowest = std::max(lowest, bottom);
  }

  void edit(const TypedTexts& typed) {
    find_table(typed);
    place_added_columns();
    plan_moves();
    find_looks(typed);
    const unsigned heading_style = cells_.find(moves_.table.top, moves_.table.left).attribute("s").as_uint();
    const std::optional<Edits::FurtherSheet> further = further_sheet_with_comments();
    keep_values_of_tests(typed);
    split_merged_ranges();
    add_columns();
    set_cells();
    move_rows();
    append_rows();
    name_table_columns();
    state_dimension();
    formulas_.drop_stale_values();
    book_.package().mark_changed(part_);
    if (further && !further->table.rows.empty()) add_to_further_sheet(book_, *further, heading_style);
  }

 private:
  [[nodiscard]] int row_of(std::size_t line) const { return sheet_.lines[line].where.line; }
  [[nodiscard]] bool has_text(std::size_t line, std::size_t index) const {
    return index < sheet_.lines[line].cells.size() && !sheet_.lines[line].cells[index].empty();
  }
  [[nodiscard]] bool is_aside(std::size_t index) const { return edits_.side_columns.contains(index); }
  /// In the columns beside the tests, or else in their own.
  [[nodiscard]] bool has_text_in(std::size_t line, bool aside) const {
    for (std::size_t index = 0; index < sheet_.lines[line].cells.size(); ++index) {
      if (has_text(line, index) && is_aside(index) == aside) return true;
    }
    return false;
  }
  [[noreturn]] void refuse_size() const {
    throw Error(Fault::limit, Position::in(book_.name()),
                "a sheet holds 1,048,576 rows of 16,384 columns at most; keep this suite as CSV");
  }

  /// A test is as tall as its merged cells, down to the next line.
  [[nodiscard]] int bottom_of(std::size_t line) const {
    const int next = line + 1 < sheet_.lines.size() ? row_of(line + 1) : kRowsOfSheet + 1;
    const auto below = merged_down_to_.upper_bound(row_of(line));
    return below == merged_down_to_.begin() ? row_of(line)
                                            : std::clamp(std::prev(below)->second, row_of(line), next - 1);
  }

  /// It is the tests' own columns around the first parameter's, up to anything that stands beside them.
  void find_table(const TypedTexts& typed) {
    columns_ = sheet_.columns;
    moves_.table = {row_of(region_.header), 0, bottom_of(region_.end - 1), 0};
    std::size_t first = typed.empty() ? 0 : typed.begin()->first;
    std::size_t last = first;
    while (first > 0 && !is_aside(first - 1)) --first;
    while (last + 1 < region_.width && !is_aside(last + 1)) ++last;
    moves_.table.left = columns_[first];
    moves_.table.right = columns_[last];
    for (const CellRange& range : merged_) {
      if (range.has_row(moves_.table.top) && range.has_column(columns_[last])) moves_.table.right = range.right;
    }
  }

  /// In the first columns right of the table that are empty beside the tests, and no spacer of a side table.
  void place_added_columns() {
    const int bottom = moves_.table.bottom + count_of(edits_.appended_rows);
    std::set<int> taken;
    for (std::size_t line = region_.header;
         line < sheet_.lines.size() && row_of(line) <= bottom && !edits_.added_columns.empty(); ++line) {
      for (std::size_t index = 0; index < sheet_.lines[line].cells.size(); ++index) {
        if (!has_text(line, index)) continue;
        const int column = sheet_.columns[index];
        taken.insert(column);
        if (is_aside(index)) taken.insert({column - 1, column + 1});
      }
    }
    moves_.new_right = moves_.table.right;
    const auto is_taken = [&](int column) {
      return taken.contains(column) || std::ranges::any_of(merged_, [&](const CellRange& range) {
               return range.has_column(column) && range.bottom >= moves_.table.top && range.top <= moves_.table.bottom;
             });
    };
    for (int column = moves_.table.right + 1; columns_.size() < region_.width + edits_.added_columns.size(); ++column) {
      if (column > kColumnsOfSheet) refuse_size();
      if (is_taken(column)) continue;
      columns_.push_back(column);
      if (column == moves_.new_right + 1) moves_.new_right = column;
    }
  }

  void plan_moves() {
    const CellRange& table = moves_.table;
    for (const std::size_t line : std::set(edits_.struck_lines.begin(), edits_.struck_lines.end())) {
      // Removing the row would take with it a cell of what stands beside the table.
      const bool is_shared = has_text_in(line, true);
      if (is_shared) emptied_lines_.push_back(line);
      for (int row = row_of(line), bottom = bottom_of(line); !is_shared && row <= bottom; ++row)
        moves_.struck.push_back(row);
    }
    moves_.added = count_of(edits_.appended_rows);
    const auto is_below = [&](const CellRange& range) {
      return range.top > table.bottom && range.left <= table.right && range.right >= table.left;
    };
    moves_.inserts = !child_named(root_, "drawing").empty() || std::ranges::any_of(merged_, is_below);
    for (std::size_t line = region_.end; line < sheet_.lines.size() && !moves_.inserts; ++line)
      moves_.inserts = has_text_in(line, false);
    if ((moves_.inserts ? row_of(sheet_.lines.size() - 1) : table.bottom) + moves_.added > kRowsOfSheet) refuse_size();
  }

  void find_looks(const TypedTexts& typed) {
    std::vector<int> rows;
    for (std::size_t line = region_.header + 1; line < region_.end; ++line) rows.push_back(row_of(line));
    looks_ = column_looks(cells_, rows);
    for (const auto& [index, values] : typed) looks_[columns_[index]].typed = &values;
    for (std::size_t index = region_.width; index < columns_.size(); ++index) looks_[columns_[index]] = {plain_style()};
  }

  /// That of the leftmost column of text, for an added one. Columns further right tend to be coloured by their results.
  unsigned plain_style() {
    for (const auto& [column, look] : looks_) {
      const NumberFormat& format = book_.format_of(look.style);
      if (moves_.table.has_column(column) && look.typed != nullptr && format.is_general()) return look.style;
    }
    return looks_[moves_.table.left].style;
  }

  /// A test keeps its result, so a value that a formula gives it must not follow another test's.
  void keep_values_of_tests(const TypedTexts& typed) {
    for (const std::size_t line : region_.tests) {
      for (const auto& [index, values] : typed) {
        if (!moves_.is_struck(row_of(line)) && !child_named(cells_.find(row_of(line), columns_[index]), "f").empty())
          formulas_.keep_value(moves_.new_row(row_of(line)), columns_[index]);
      }
    }
  }

  /// The comments of a struck row would be lost with it.
  std::optional<Edits::FurtherSheet> further_sheet_with_comments() {
    std::optional<Edits::FurtherSheet> further = edits_.further_sheet;
    if (!further || further->table.rows.size() != edits_.struck_lines.size()) return further;
    std::map<int, std::vector<std::string>> comments;  // by row
    for (const WorkbookPackage::Link& link : book_.package().links(part_)) {
      if (link.type != "comments") continue;
      for (const XmlNode comment : descendants_named(book_.package().try_to_read(link.part), "comment")) {
        const int row = parse_reference(comment.attribute("ref").value()).value_or(CellReference{}).range.top;
        if (moves_.is_struck(row)) comments[row].push_back(text_of_runs(child_named(comment, "text")));
      }
    }
    if (comments.empty()) return further;
    Table& table = further->table;
    table.header.emplace_back("Cell comments");
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
      table.rows[row].resize(table.header.size());
      table.rows[row].back() = join(comments[row_of(edits_.struck_lines[row])], "\n");
    }
    return further;
  }

  /// The range in pieces, so that each line in `touched` has its cells to itself. Every piece gets the range's value.
  void split_range(const CellRange& range, const std::set<std::size_t>& touched, std::vector<CellRange>& pieces) {
    const XmlNode first = cells_.make(range.top, range.left);
    const auto add_piece = [&](const CellRange& piece) {
      if (piece.top > piece.bottom) return;
      copy_cell_value(first, cells_.make(piece.top, piece.left));
      if (piece.top < piece.bottom || piece.left < piece.right) pieces.push_back(piece);
    };
    std::vector<int> lefts{range.left};
    std::ranges::copy_if(columns_, std::back_inserter(lefts),
                         [&](int column) { return column > range.left && column <= range.right; });
    int top = range.top;
    for (const std::size_t line : touched) {
      const int bottom = std::min(bottom_of(line), range.bottom);
      add_piece({top, range.left, row_of(line) - 1, range.right});
      for (std::size_t index = 0; index < lefts.size(); ++index)
        add_piece({row_of(line), lefts[index], bottom, index + 1 < lefts.size() ? lefts[index + 1] - 1 : range.right});
      top = bottom + 1;
    }
    add_piece({top, range.left, range.bottom, range.right});
  }

  void split_merged_ranges() {
    std::multimap<int, std::pair<std::size_t, int>> touches;  // by row: the line, and the column or 0 for all
    for (const Edits::SetCell& cell : edits_.cells) {
      if (cell.line != region_.header) touches.emplace(row_of(cell.line), std::pair(cell.line, columns_[cell.column]));
    }
    for (const std::size_t line : edits_.struck_lines) touches.emplace(row_of(line), std::pair(line, 0));
    std::vector<CellRange> pieces;
    bool has_split = false;
    for (const CellRange& range : merged_) {
      std::set<std::size_t> touched;
      for (auto touch = touches.lower_bound(range.top); touch != touches.end() && touch->first <= range.bottom;
           ++touch) {
        const auto& [line, column] = touch->second;
        // A range only shrinks by a struck row, unless that holds its value.
        const bool loses_value = touch->first == range.top || !moves_.is_struck(touch->first);
        if (column == 0 ? loses_value : range.has_column(column)) touched.insert(line);
      }
      // The piece below a split may start with a struck row.
      for (auto touch = touches.lower_bound(range.top);
           !touched.empty() && touch != touches.end() && touch->first <= range.bottom; ++touch) {
        if (touch->second.second == 0) touched.insert(touch->second.first);
      }
      has_split = has_split || !touched.empty();
      if (touched.empty()) pieces.push_back(range);
      if (!touched.empty()) split_range(range, touched, pieces);
    }
    if (!has_split) return;
    XmlNode list = child_named(root_, "mergeCells");
    list.remove_children();
    list.attribute("count").set_value(count_of(pieces));
    for (const CellRange& piece : pieces)
      add_child(list, "mergeCell").append_attribute("ref") = range_text(piece).c_str();
    if (pieces.empty()) root_.remove_child(list);
  }

  XmlNode make_styled(int row, int column, unsigned style) {
    const XmlNode cell = cells_.make(row, column);
    if (style != 0) attribute_of(cell, "s") = style;
    return cell;
  }

  void add_columns() {
    const int top = moves_.table.top;
    for (std::size_t added = 0; added < edits_.added_columns.size(); ++added) {
      const int column = columns_[region_.width + added];
      const std::string& heading = edits_.added_columns[added];
      set_cell_text(make_styled(top, column, cells_.find(top, moves_.table.right).attribute("s").as_uint()), heading);
      headings_[column] = heading;
      formulas_.note_change(top, column);
      std::size_t width = heading.size();
      for (const Edits::SetCell& cell : edits_.cells)
        width = std::max(width, columns_[cell.column] == column ? cell.text.size() : 0);
      set_column_width(root_, column, width);
      const unsigned style = looks_[column].style;
      for (std::size_t line = region_.header + 1; line < region_.end && style != 0; ++line)
        make_styled(row_of(line), column, style);
    }
  }

  /// A heading that is merged has its text in the range's first cell.
  void set_heading(int column, const std::string& text) {
    int row = moves_.table.top;
    for (const CellRange& range : merged_) {
      if (range.has_row(moves_.table.top) && range.has_column(column)) row = range.top;
    }
    set_cell_text(cells_.make(row, column), text);
    headings_[column] = text;
  }

  /// Whether the cell's formula asks if a cell is blank, and refers to one of its row that is emptied. One that does
  /// not ask, such as IF(E2=F2,"pass","fail"), would make up a result.
  static bool blanks_itself(XmlNode cell, int row, int column, const std::set<std::pair<int, int>>& emptied) {
    const std::string_view formula = child_named(cell, "f").text().get();
    if (!contains(formula, "=\"\"") && !contains(formula, "<>\"\"") && !contains(formula, "ISBLANK(")) return false;
    bool found = false;
    with_references(formula, [&](const CellReference& reference) {
      const CellRange& range = reference.range;
      found = found || (reference.sheet.empty() && range.top == row && range.left != column &&
                        emptied.contains({row, range.left}));
    });
    return found;
  }

  void set_cells() {
    std::set<std::pair<int, int>> emptied;  // by row and column
    for (const Edits::SetCell& edit : edits_.cells) {
      if (edit.text.empty()) emptied.emplace(row_of(edit.line), columns_[edit.column]);
    }
    for (const Edits::SetCell& edit : edits_.cells) {
      const int row = row_of(edit.line);
      const int column = columns_[edit.column];
      if (moves_.is_struck(row)) continue;
      formulas_.note_change(moves_.new_row(row), column);
      if (edit.line == region_.header) {
        set_heading(column, edit.text);
        continue;
      }
      const XmlNode cell = cells_.find(row, column);
      if (edit.text.empty() && looks_[column].typed == nullptr && blanks_itself(cell, row, column, emptied)) continue;
      write_cell(book_, cell.empty() ? make_styled(row, column, looks_[column].style) : cell, edit.text,
                 looks_[column]);
    }
    for (const std::size_t line : emptied_lines_) {
      for (std::size_t index = 0; index < region_.width; ++index) {
        if (is_aside(index)) continue;
        const int column = columns_[index];
        clear_cell(cells_.find(row_of(line), column));
        formulas_.note_change(moves_.new_row(row_of(line)), column);
      }
    }
  }

  void move_rows() {
    formulas_.move_references(moves_);
    move_ranges(book_, region_.sheet, moves_);
    // What new rows take from the old is noted now, since those may be struck.
    const XmlNode last = cells_.rows().at(row_of(region_.end - 1));
    for (const char* name : {"s", "customFormat", "ht", "customHeight", "outlineLevel"}) {
      if (!last.attribute(name).empty() && region_.end > region_.header + 1)
        row_attributes_[name] = last.attribute(name).value();
    }
    for (const auto& [column, look] : looks_) {
      for (std::size_t line = region_.end - 1;
           look.has_formulas && moves_.table.has_column(column) && line > region_.header; --line) {
        const XmlNode formula = child_named(cells_.find(row_of(line), column), "f");
        if (formula.empty() || moves_.is_struck(row_of(line))) continue;
        filled_down_[column] = {formula.text().get(), moves_.new_row(row_of(line)),
                                std::string_view(formula.attribute("t").value()) == "array"};
        break;
      }
    }
    if (!moves_.moves_rows()) return;
    // Formatted rows at the very end of the sheet fall off it.
    const int last_kept = kRowsOfSheet - (moves_.inserts ? moves_.added : 0);
    cells_.renumber([&](int row) { return moves_.is_struck(row) || row > last_kept ? 0 : moves_.new_row(row); });
  }

  void fill_down(XmlNode cell, int row, int column) {
    const auto found = filled_down_.find(column);
    if (found == filled_down_.end()) return;
    set_cell_formula(cell, moved_formula(found->second.text, row - found->second.row, 0));
    if (!found->second.is_array) return;
    attribute_of(cell.first_child(), "t") = "array";
    attribute_of(cell.first_child(), "ref") = cell_name(row, column).c_str();
  }

  void append_rows() {
    int row = moves_.first_added_row();
    for (const Cells& texts : edits_.appended_rows) {
      XmlNode holder = cells_.make_row(row);
      holder.remove_attribute("hidden");
      for (const auto& [name, value] : row_attributes_) attribute_of(holder, name.c_str()) = value.c_str();
      for (std::size_t index = 0; index < columns_.size(); ++index) {
        const int column = columns_[index];
        const std::string text = index < texts.size() ? texts[index] : "";
        const ColumnLook& look = looks_[column];
        const bool is_own = !is_aside(index);
        if (text.empty() && (!is_own || (look.style == 0 && !filled_down_.contains(column)))) continue;
        const XmlNode cell = make_styled(row, column, look.style);
        write_cell(book_, cell, text, look);
        if (text.empty() || look.typed == nullptr) fill_down(cell, row, column);
      }
      for (const int column : columns_) formulas_.note_change(row, column);
      ++row;
    }
  }

  /// A table lists its headings again, and a spreadsheet takes any difference for damage.
  void name_table_columns() {
    for (const WorkbookPackage::Link& link : book_.package().links(part_)) {
      const XmlNode table = link.type == "table" ? book_.package().try_to_read(link.part) : XmlNode();
      const CellRange range = parse_reference(table.attribute("ref").value()).value_or(CellReference{}).range;
      if (range.top != moves_.table.top) continue;
      const XmlNode list = child_named(table, "tableColumns");
      std::vector<XmlNode> listed = children_named(list, "tableColumn");
      unsigned highest = 0;
      for (const XmlNode one : listed) highest = std::max(highest, one.attribute("id").as_uint());
      for (const auto& [column, heading] : headings_) {
        if (!range.has_column(column) || column - range.left > count_of(listed)) continue;
        if (column - range.left == count_of(listed))
          listed.emplace_back(add_child(list, "tableColumn")).append_attribute("id") = ++highest;
        const std::string old = listed[column - range.left].attribute("name").value();
        attribute_of(listed[column - range.left], "name") = heading.c_str();
        if (!old.empty()) formulas_.rename_column(table.attribute("displayName").value(), old, heading);
      }
      attribute_of(list, "count") = count_of(listed);
    }
  }

  /// Some programs read no cell outside it.
  void state_dimension() {
    pugi::xml_attribute stated = child_named(root_, "dimension").attribute("ref");
    const std::optional<CellReference> old = parse_reference(stated.value());
    if (!old) return;
    stated.set_value(range_text({old->range.top, old->range.left, cells_.rows().rbegin()->first,
                                 std::max(old->range.right, std::ranges::max(columns_))})
                         .c_str());
  }

  struct ColumnFormula {
    std::string text;
    int row = 0;  // that it is written for
    bool is_array = false;
  };

  Workbook& book_;
  const Region& region_;
  const Edits& edits_;
  std::string part_;
  SheetLines sheet_;  // as it was
  WorkbookFormulas formulas_;
  XmlNode root_;
  SheetCells cells_;
  std::vector<CellRange> merged_;      // as they were
  std::map<int, int> merged_down_to_;  // the lowest row of the ranges that start in this row or above
  std::vector<int> columns_;           // the sheet's number for each column of the edits
  RowMoves moves_;
  std::vector<std::size_t> emptied_lines_;  // struck, but left in place
  std::map<int, ColumnLook> looks_;
  std::map<int, std::string> headings_;  // the new and the renamed
  std::map<std::string, std::string> row_attributes_;
  std::map<int, ColumnFormula> filled_down_;
};

}  // namespace

void edit_workbook(Workbook& book, const Region& region, const Edits& edits, const TypedTexts& typed) {
  SheetEditor(book, region, edits).edit(typed);
}

}  // namespace covsat::internal
