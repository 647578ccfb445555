#include "formats/workbook/sheet_cells.hpp"

#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

/// Characters that XML cannot hold are written as _x000D_, and so text that looks like that needs an escape too.
std::string escaped_for_cell(std::string_view text) {
  std::string escaped;
  for (const char c : replace_all(text, "_x00", "_x005F_x00"))
    escaped += is_ascii(c) && c < ' ' && c != '\n' && c != '\t' ? fmt::format("_x{:04X}_", int{c}) : std::string(1, c);
  return escaped;
}

/// The first cell of the row that is not left of the column.
XmlNode cell_from(XmlNode row, int column) {
  XmlNode found;
  // From the right, where cells are added.
  for (XmlNode cell = row.last_child(); !cell.empty(); cell = cell.previous_sibling()) {
    if (local_name(cell.name()) == "c" && column_number(cell, 0) < column) break;
    found = cell;
  }
  return found;
}

}  // namespace

void spell_out_cells(XmlNode sheet) {
  struct Shared {
    std::string formula;
    int row;
    int column;
  };
  std::map<std::string, Shared> shared;
  int number = 0;
  for (const XmlNode row : children_named(child_named(sheet, "sheetData"), "row")) {
    number = row_number(row, number);
    attribute_of(row, "r") = number;
    int column = 0;
    for (const XmlNode cell : children_named(row, "c")) {
      column = column_number(cell, column);
      if (cell.attribute("r").empty()) attribute_of(cell, "r") = cell_name(number, column).c_str();
      XmlNode formula = child_named(cell, "f");
      if (std::string_view(formula.attribute("t").value()) != "shared") continue;
      const Shared& first =
          shared.try_emplace(formula.attribute("si").value(), Shared{formula.text().get(), number, column})
              .first->second;
      formula.text() = moved_formula(first.formula, number - first.row, column - first.column).c_str();
      for (const char* name : {"t", "si", "ref"}) formula.remove_attribute(name);
    }
  }
}

void clear_cell(XmlNode cell) {
  cell.remove_children();
  for (const char* name : {"t", "cm", "vm"}) cell.remove_attribute(name);
}

void set_cell_text(XmlNode cell, std::string_view text) {
  clear_cell(cell);
  if (text.empty()) return;
  cell.append_attribute("t") = "inlineStr";
  XmlNode holder = add_child(add_child(cell, "is"), "t");
  if (is_space(text.front()) || is_space(text.back()) || contains(text, "\n"))
    holder.append_attribute("xml:space") = "preserve";
  holder.text() = escaped_for_cell(text).c_str();
}

void set_cell_number(XmlNode cell, double number) {
  clear_cell(cell);
  add_child(cell, "v").text() = fmt::format("{}", number).c_str();
}

void set_cell_boolean(XmlNode cell, bool truth) {
  set_cell_number(cell, truth ? 1 : 0);
  cell.append_attribute("t") = "b";
}

void set_cell_formula(XmlNode cell, const std::string& formula) {
  clear_cell(cell);
  add_child(cell, "f").text() = formula.c_str();
}

void copy_cell_value(XmlNode from, XmlNode to) {
  if (from == to) return;
  clear_cell(to);
  for (const char* name : {"s", "t"}) {
    if (!from.attribute(name).empty()) attribute_of(to, name) = from.attribute(name).value();
  }
  for (const XmlNode child : from.children()) {
    if (local_name(child.name()) != "f") to.append_copy(child);
  }
}

void set_column_width(XmlNode sheet, int column, std::size_t characters) {
  constexpr std::size_t kNarrowest = 10;
  constexpr std::size_t kWidest = 60;
  XmlNode all = child_named(sheet, "cols");
  if (all.empty()) all = add_child(sheet, "cols", child_named(sheet, "sheetData"));
  XmlNode range = all.find_child([&](XmlNode one) { return one.attribute("max").as_int() >= column; });
  if (!range.empty() && range.attribute("min").as_int() <= column) return;
  range = add_child(all, "col", range);
  range.append_attribute("min") = column;
  range.append_attribute("max") = column;
  range.append_attribute("width") = static_cast<int>(std::clamp(characters + 2, kNarrowest, kWidest));
  range.append_attribute("customWidth") = 1;
}

SheetCells::SheetCells(XmlNode sheet) : data_(child_named(sheet, "sheetData")) {
  for (const XmlNode row : children_named(data_, "row")) rows_.emplace_hint(rows_.end(), row_number(row, 0), row);
}

XmlNode SheetCells::find(int row, int column) const {
  const auto found = rows_.find(row);
  const XmlNode cell = found == rows_.end() ? XmlNode() : cell_from(found->second, column);
  return !cell.empty() && column_number(cell, 0) == column ? cell : XmlNode();
}

XmlNode SheetCells::make_row(int row) {
  const auto next = rows_.lower_bound(row);
  if (next != rows_.end() && next->first == row) return next->second;
  XmlNode made = add_child(data_, "row", next == rows_.end() ? XmlNode() : next->second);
  made.append_attribute("r") = row;
  return rows_.emplace_hint(next, row, made)->second;
}

XmlNode SheetCells::make(int row, int column) {
  XmlNode holder = make_row(row);
  const XmlNode next = cell_from(holder, column);
  if (!next.empty() && column_number(next, 0) == column) return next;
  holder.remove_attribute("spans");  // a hint at the row's columns
  XmlNode made = add_child(holder, "c", next);
  made.append_attribute("r") = cell_name(row, column).c_str();
  return made;
}

void SheetCells::renumber(const std::function<int(int)>& new_number) {
  for (const auto& [old, row] : std::exchange(rows_, {})) {
    const int number = new_number(old);
    if (number == 0) {
      data_.remove_child(row);
      continue;
    }
    rows_.emplace_hint(rows_.end(), number, row);
    if (number == old) continue;
    attribute_of(row, "r") = number;
    for (const XmlNode cell : children_named(row, "c"))
      attribute_of(cell, "r") = cell_name(number, column_number(cell, 0)).c_str();
  }
}

}  // namespace covsat::internal
