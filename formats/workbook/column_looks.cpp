#include "formats/workbook/column_looks.hpp"

#include <cmath>

#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

bool shows_the_same(const NumberFormat& format, const StoredValue& value, const std::string& text) {
  const double number = format.number_of(value);
  if (format.is_text() || !std::isfinite(number) || !format.shows_all_of(number)) return false;
  const std::string shown = format.shown(number);
  if (shown == text) return true;
  if (format.is_general()) return false;  // 3.10 and 007 stay text
  const bool is_share = value.kind == StoredValue::Kind::number && format.kind() == StoredValue::Kind::percentage &&
                        std::abs(number) <= 1;
  if (value.kind != format.kind() && !is_share) return false;
  // Euros do not become dollars.
  std::string unit = text;
  std::erase_if(unit, [](char c) { return is_digit(c) || contains("+-.,' ", {&c, 1}); });
  return value.kind != StoredValue::Kind::number || contains(shown, unit);
}

std::optional<StoredValue> value_behind(const std::string& text, const ColumnLook& look, const NumberFormat& format) {
  if (look.typed != nullptr) {
    const auto found = look.typed->find(text);
    if (found == look.typed->end() || !shows_the_same(format, found->second, text)) return std::nullopt;
    return found->second;
  }
  // An ID such as TC-007 may be the number 7 in a format.
  const std::size_t first = std::min(text.find_first_of("0123456789"), text.size());
  const std::optional<long double> number =
      parse_number(text.substr(first, text.find_first_not_of("0123456789.", first) - first));
  if (!number || format.is_text() || format.shown(static_cast<double>(*number)) != text) return std::nullopt;
  return StoredValue{.number = static_cast<double>(*number)};
}

}  // namespace

std::map<int, ColumnLook> column_looks(const SheetCells& cells, const std::vector<int>& rows) {
  struct Counts {
    std::map<unsigned, std::size_t> styles;
    std::size_t cells = 0;
    std::size_t formulas = 0;
  };
  std::map<int, ColumnLook> looks;
  std::map<int, Counts> counts;
  for (const int row : rows) {
    for (const XmlNode cell : children_named(cells.rows().at(row), "c")) {
      const int column = column_number(cell, 0);
      ColumnLook& look = looks[column];
      Counts& seen = counts[column];
      ++seen.cells;
      const unsigned style = cell.attribute("s").as_uint();
      if (const std::size_t uses = ++seen.styles[style]; uses > seen.styles[look.style]) look.style = style;
      const std::string_view type = cell.attribute("t").as_string("n");
      look.has_numbers = look.has_numbers || ((type == "n" || type == "d") && !child_named(cell, "v").text().empty());
      look.has_booleans = look.has_booleans || type == "b";
      const XmlNode formula = child_named(cell, "f");
      const std::string_view text = formula.text().get();
      if (text.empty() || text == "TRUE()" || text == "FALSE()") continue;  // as LibreOffice stores a Boolean
      ++seen.formulas;
    }
  }
  for (auto& [column, look] : looks) {
    Counts& seen = counts[column];
    if (rows.size() - seen.cells > seen.styles[look.style] && !look.has_numbers) look.style = 0;
    look.has_formulas = 2 * seen.formulas > rows.size();
  }
  return looks;
}

void write_cell(const Workbook& book, XmlNode cell, const std::string& text, const ColumnLook& look) {
  const NumberFormat& format = book.format_of(cell.attribute("s").as_uint());
  if (const std::optional<bool> truth = parse_boolean(text); truth && look.has_booleans)
    return set_cell_boolean(cell, *truth);
  const std::optional<StoredValue> value = look.has_numbers ? value_behind(text, look, format) : std::nullopt;
  if (value) return set_cell_number(cell, format.number_of(*value));
  set_cell_text(cell, text);
}

}  // namespace covsat::internal
