#include <xlsxwriter.h>

#include "base/system/files.hpp"
#include "base/text/text.hpp"
#include "formats/workbook/workbook.hpp"

namespace covsat::internal {
namespace {

/// A spreadsheet reads _x4E2D_ as one character, unless its first underscore is itself written as _x005F_.
std::string with_escapes_disarmed(std::string_view cell) {
  constexpr std::size_t kMostDigits = 4;  // LibreOffice also takes fewer
  std::string text;
  for (; !cell.empty(); cell.remove_prefix(1)) {
    text += cell[0];
    if (!cell.starts_with("_x")) continue;
    const std::string_view code = cell.substr(2, kMostDigits + 1);
    const std::size_t end = code.find_first_not_of("0123456789abcdefABCDEF");
    // The library writes a control character as an escape, whose underscore would close this one.
    if (end != 0 && end != std::string_view::npos && (code[end] == '_' || (is_ascii(code[end]) && code[end] < ' ')))
      text += "x005F_";
  }
  return text;
}

}  // namespace

std::string write_workbook(const Table& table) {
  constexpr std::size_t kMostRows = 1'048'576;
  constexpr std::size_t kMostColumns = 16'384;
  constexpr std::size_t kWidestColumn = 60;
  if (table.rows.size() >= kMostRows || table.header.size() > kMostColumns)
    throw Error(Fault::limit, "a sheet holds 1,048,575 tests of 16,384 columns at most; write this suite as CSV");
  const TemporaryFolder folder;
  const Path path = folder.path() / "suite.xlsx";
  std::string scratch = folder.path().string();
  lxw_workbook_options options{};
  options.tmpdir = scratch.data();
  lxw_workbook* book = workbook_new_opt(path.string().c_str(), &options);
  if (book == nullptr) throw std::bad_alloc();
  lxw_doc_properties properties{};
  properties.created = 1;  // and not the clock, so that the same suite gives the same bytes
  workbook_set_properties(book, &properties);
  lxw_worksheet* sheet = workbook_add_worksheet(book, "Tests");
  lxw_format* text = workbook_add_format(book);
  lxw_format* heading = workbook_add_format(book);
  for (lxw_format* format : {text, heading}) format_set_num_format(format, "@");  // also for what is typed in later
  format_set_bold(heading);
  worksheet_freeze_panes(sheet, 1, 0);

  lxw_error fault = LXW_NO_ERROR;
  const auto columns = static_cast<lxw_col_t>(table.header.size());
  for (lxw_col_t column = 0; column < columns; ++column) {
    std::size_t width = 0;
    for (lxw_row_t row = 0; row <= table.rows.size() && fault == LXW_NO_ERROR; ++row) {
      const std::string& cell = row == 0 ? table.header[column] : table.rows[row - 1][column];
      fault =
          worksheet_write_string(sheet, row, column, with_escapes_disarmed(cell).c_str(), row == 0 ? heading : text);
      width = std::max(width, cell.size());
    }
    worksheet_set_column(sheet, column, column, static_cast<double>(std::min(width + 2, kWidestColumn)), text);
  }
  if (const lxw_error closing = workbook_close(book); fault == LXW_NO_ERROR) fault = closing;
  if (fault != LXW_NO_ERROR) throw Error(Fault::file, std::string("cannot write the workbook: ") + lxw_strerror(fault));
  return read_file(path);
}

}  // namespace covsat::internal
