// Rows on a sheet beside that of the tests.
#include <limits>

#include "base/bits.hpp"
#include "base/text/text.hpp"
#include "formats/workbook/editor.hpp"
#include "formats/workbook/sheet_cells.hpp"

namespace covsat::internal {
namespace {

/// Gives its part.
std::string add_empty_sheet(Workbook& book, const std::string& name) {
  WorkbookPackage& package = book.package();
  const XmlNode root = package.read(book.main_part());
  const std::string folder = book.main_part().substr(0, book.main_part().rfind('/') + 1);
  std::string part;
  for (int number = 1; part.empty() || std::ranges::count(package.parts(), part) > 0; ++number)
    part = fmt::format("{}worksheets/sheet{}.xml", folder, number);
  const std::string_view full_name = root.name();
  const std::string declaration =
      contains(full_name, ":") ? "xmlns:" + std::string(full_name.substr(0, full_name.find(':'))) : "xmlns";
  const std::string id = package.add(
      book.main_part(), part,
      R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?><worksheet><sheetData/></worksheet>)", "worksheet");
  package.read(part).append_attribute("xmlns") = root.attribute(declaration.c_str()).value();

  XmlNode all = child_named(root, "sheets");
  const std::vector<XmlNode> others = children_named(all, "sheet");
  unsigned highest = 0;
  for (const XmlNode other : others) highest = std::max(highest, other.attribute("sheetId").as_uint());
  XmlNode sheet = all.append_copy(others.back());  // for the prefix of its link, which it may declare itself
  sheet.remove_attribute("state");
  attribute_of(sheet, "name") = name.c_str();
  attribute_of(sheet, "sheetId") = highest + 1;
  sheet.find_attribute([](pugi::xml_attribute one) { return local_name(one.name()) == "id"; }).set_value(id.c_str());
  package.mark_changed(book.main_part());
  return part;
}

}  // namespace

void add_to_further_sheet(Workbook& book, const Edits::FurtherSheet& further, unsigned heading_style) {
  const auto known = std::ranges::find(book.sheets(), fold_case(further.name),
                                       [](const Worksheet& one) { return fold_case(one.name); });
  const bool is_new = known == book.sheets().end();
  const SheetLines old = is_new ? SheetLines{}
                                : book.read(static_cast<std::size_t>(known - book.sheets().begin()),
                                            std::numeric_limits<std::size_t>::max());
  const std::string part = is_new ? add_empty_sheet(book, further.name) : known->part;
  XmlNode root = book.package().read(part);
  book.package().mark_changed(part);
  root.remove_child(child_named(root, "dimension"));

  const Table& table = further.table;
  const auto headings_in = [&](const TableLine& line) {
    return std::ranges::count_if(line.cells, [&](const std::string& cell) {
      return !cell.empty() && std::ranges::count(table.header, cell) > 0;
    });
  };
  const auto header = std::ranges::max_element(old.lines, {}, headings_in);
  Cells headings = old.lines.empty() ? Cells{} : header->cells;
  const int header_row = old.lines.empty() ? 1 : header->where.line;
  const int last_row = old.lines.empty() ? 1 : old.lines.back().where.line;
  int right = old.columns.empty() ? 0 : old.columns.back();
  if (last_row + count_of(table.rows) > kRowsOfSheet || right + count_of(table.header) > kColumnsOfSheet)
    throw Error(Fault::limit, Position::in(book.name()), "the sheet " + quote(further.name) + " has no room for more");

  SheetCells cells(root);
  for (std::size_t index = 0; index < table.header.size(); ++index) {
    const std::string& name = table.header[index];
    const auto heading = std::ranges::find(headings, name);
    const bool is_there = heading != headings.end();
    const int column = is_there ? old.columns[static_cast<std::size_t>(heading - headings.begin())] : ++right;
    if (is_there) *heading = "\n";  // taken, if two columns have one name
    std::size_t width = name.size();
    for (int row = 0; row < count_of(table.rows); ++row) {
      if (index >= table.rows[row].size() || table.rows[row][index].empty()) continue;
      set_cell_text(cells.make(last_row + 1 + row, column), table.rows[row][index]);
      width = std::max(width, table.rows[row][index].size());
    }
    if (is_there) continue;
    const XmlNode cell = cells.make(header_row, column);
    set_cell_text(cell, name);
    attribute_of(cell, "s") = heading_style;
    set_column_width(root, column, width);
  }
}

}  // namespace covsat::internal
