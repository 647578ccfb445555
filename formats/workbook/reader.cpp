#include "formats/workbook/reader.hpp"

#include <chrono>
#include <cmath>
#include <limits>

#include "base/bits.hpp"
#include "base/limits.hpp"
#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

/// Characters that XML cannot hold are written as _x000D_.
std::string unescaped(std::string_view text) {
  constexpr std::size_t kLength = 7;
  if (!contains(text, "_x00")) return std::string(text);
  std::string plain;
  while (!text.empty()) {
    unsigned code = 0;
    const bool is_escape = text.starts_with("_x00") && text.size() >= kLength && text[kLength - 1] == '_' &&
                           std::from_chars(&text[4], &text[6], code, 16).ptr == &text[6] && code < 0x80;
    plain += is_escape ? static_cast<char>(code) : text[0];
    text.remove_prefix(is_escape ? kLength : 1);
  }
  return plain;
}

/// The strict form of xlsx stores 2025-12-31T09:30:00, or one half of that.
std::optional<double> number_of_iso_date(std::string_view text, const NumberFormat& format) {
  const auto field = [&](std::size_t start, std::size_t length) {
    return parse_integer<int>(text.substr(std::min(start, text.size()), length)).value_or(0);
  };
  const std::size_t colon = text.find(':');
  const double time =
      colon == std::string_view::npos || colon < 2
          ? 0
          : (3600 * field(colon - 2, 2) + 60 * field(colon + 1, 2) + field(colon + 4, 2)) / kSecondsInDay;
  if (format.kind() == StoredValue::Kind::time) return time;
  const std::chrono::year_month_day date = std::chrono::year(field(0, 4)) / field(5, 2) / field(8, 2);
  if (!date.ok() || format.kind() != StoredValue::Kind::date) return std::nullopt;
  return format.number_of(
      {format.kind(), static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count()) + time});
}

/// SUM(B2:B9) in column B, below those rows.
bool is_total(std::string_view formula, int row, int column) {
  bool found = false;
  with_references(formula, [&](const CellReference& reference) {
    const CellRange& range = reference.range;
    found = found ||
            (reference.sheet.empty() && range.has_column(column) && range.top < range.bottom && range.bottom < row);
  });
  return found || formula.starts_with("SUBTOTAL(");
}

/// Bounds the memory of a sheet's lines, which a small file can make huge by long shared strings, merged ranges, or
/// cells that each have a row and a column of their own.
class MemoryLimit {
 public:
  explicit MemoryLimit(Position where) : where_(std::move(where)) {}

  /// Only a cell that stands in the file earns room.
  void earn() { left_ += kBytesForEachCell; }
  void spend(std::size_t bytes) {
    if ((left_ -= static_cast<std::int64_t>(bytes)) < 0)
      throw Error(Fault::limit, where_, "this sheet is too large as a table; save its tests as CSV");
  }

 private:
  static constexpr std::int64_t kBytesForEachCell = 128;
  Position where_;
  std::int64_t left_ = limits::kInputBytes / 2;
};

void set_stored(TableLine& line, std::size_t column, const std::optional<StoredValue>& value) {
  auto place = std::ranges::lower_bound(line.stored, column, {}, &std::pair<std::size_t, StoredValue>::first);
  if (place != line.stored.end() && place->first == column) place = line.stored.erase(place);
  if (value) line.stored.insert(place, {column, *value});
}

void spread_merged_cell(SheetLines& sheet, const CellRange& range, MemoryLimit& memory) {
  const auto row_of = [](const TableLine& line) { return line.where.line; };
  const auto first = std::ranges::lower_bound(sheet.lines, range.top, {}, row_of);
  const auto left =
      static_cast<std::size_t>(std::ranges::lower_bound(sheet.columns, range.left) - sheet.columns.begin());
  const auto end =
      static_cast<std::size_t>(std::ranges::upper_bound(sheet.columns, range.right) - sheet.columns.begin());
  if (first == sheet.lines.end() || row_of(*first) != range.top || left >= std::min(end, first->cells.size()) ||
      sheet.columns[left] != range.left || first->cells[left].empty())
    return;
  const std::string text = first->cells[left];
  const auto stored = std::ranges::find(first->stored, left, &std::pair<std::size_t, StoredValue>::first);
  const std::optional<StoredValue> value = stored == first->stored.end() ? std::nullopt : std::optional(stored->second);
  for (auto line = first; line != sheet.lines.end() && row_of(*line) <= range.bottom; ++line) {
    const std::size_t added = end - std::min(end, line->cells.size());
    memory.spend(added * sizeof(std::string) + (end - left) * text.size());
    line->cells.resize(line->cells.size() + added);
    for (std::size_t column = left; column < end; ++column) {
      line->cells[column] = text;
      set_stored(*line, column, value);
      if (line != first)
        line->merged_from_above.insert(std::ranges::upper_bound(line->merged_from_above, column), column);
      if (column > left)
        line->merged_from_left.insert(std::ranges::upper_bound(line->merged_from_left, column), column);
    }
  }
}

}  // namespace

struct Workbook::FilledCell {
  std::string text;
  std::optional<StoredValue> stored = {};
  int column = 0;
  bool is_total = false;
};

struct Workbook::FilledRow {
  int number;
  std::vector<FilledCell> cells = {};
};

std::string text_of_runs(XmlNode holder) {
  std::string text = child_named(holder, "t").text().get();
  for (const XmlNode run : children_named(holder, "r")) text += child_named(run, "t").text().get();
  return unescaped(text);
}

int row_number(XmlNode row, int previous) {
  return std::clamp(row.attribute("r").as_int(previous + 1), 1, kRowsOfSheet);
}

int column_number(XmlNode cell, int previous) {
  const std::optional<CellReference> place = parse_reference(cell.attribute("r").value());
  return place ? place->range.left : std::min(previous + 1, kColumnsOfSheet);
}

std::vector<CellRange> merged_ranges(XmlNode sheet) {
  std::vector<CellRange> ranges;
  for (const XmlNode merged : children_named(child_named(sheet, "mergeCells"), "mergeCell")) {
    if (const std::optional<CellReference> found = parse_reference(merged.attribute("ref").value()))
      ranges.push_back(found->range);
  }
  return ranges;
}

Workbook::Workbook(const std::string& name, std::string_view bytes) : name_(name), package_(name, bytes) {
  for (const WorkbookPackage::Link& link : package_.links("")) {
    if (link.type == "officeDocument" && contains(link.part, "workbook") && link.part.ends_with(".xml"))
      main_part_ = link.part;
  }
  const XmlNode root = package_.read(main_part_);
  std::map<std::string, WorkbookPackage::Link> link_of;
  for (const WorkbookPackage::Link& link : package_.links(main_part_)) {
    link_of.emplace(link.id, link);
    if (link.type == "styles") read_styles(link.part, child_named(root, "workbookPr").attribute("date1904").as_bool());
    if (link.type != "sharedStrings") continue;
    for (const XmlNode item : children_named(package_.read(link.part), "si")) strings_.push_back(text_of_runs(item));
  }
  if (formats_.empty()) formats_.emplace_back("General", false);
  for (const XmlNode sheet : children_named(child_named(root, "sheets"), "sheet")) {
    const auto id = sheet.find_attribute([](pugi::xml_attribute one) { return local_name(one.name()) == "id"; });
    const bool is_hidden = std::string_view(sheet.attribute("state").as_string("visible")) != "visible";
    sheets_.push_back({unescaped(sheet.attribute("name").value()), link_of[id.value()].part, is_hidden});
  }
}

void Workbook::read_styles(const std::string& part, bool counts_from_1904) {
  constexpr std::size_t kMostStyles = 65'536;  // that a spreadsheet takes
  const XmlNode styles = package_.try_to_read(part);
  std::map<int, std::string> code_of;
  for (const XmlNode format : children_named(child_named(styles, "numFmts"), "numFmt"))
    code_of[format.attribute("numFmtId").as_int()] = format.attribute("formatCode").value();
  for (const XmlNode style : children_named(child_named(styles, "cellXfs"), "xf")) {
    if (formats_.size() == kMostStyles) break;
    const int id = style.attribute("numFmtId").as_int();
    formats_.emplace_back(code_of.contains(id) ? code_of[id] : built_in_format(id), counts_from_1904);
  }
}

Workbook::FilledCell Workbook::read_cell(XmlNode cell, int row, int column) const {
  const std::string_view type = cell.attribute("t").as_string("n");
  const std::string_view value = child_named(cell, "v").text().get();
  const XmlNode formula = child_named(cell, "f");
  FilledCell filled{
      .text = {}, .column = column, .is_total = !formula.empty() && is_total(formula.text().get(), row, column)};
  const NumberFormat& format = format_of(cell.attribute("s").as_uint());
  constexpr double kNone = std::numeric_limits<double>::quiet_NaN();
  double number = type == "d" ? number_of_iso_date(value, format).value_or(kNone) : kNone;
  if (type == "n") number = static_cast<double>(parse_number(value).value_or(kNone));
  if (type == "inlineStr") {
    filled.text = text_of_runs(child_named(cell, "is"));
  } else if (value.empty()) {
    // A formula that gives an empty text has that type.
    if (formula.empty() || type == "str") return filled;
    filled.text = fmt::format("={}", formula.text().get());
    filled.stored = {StoredValue::Kind::uncalculated_formula};
  } else if (type == "b") {
    filled.text = value == "0" || value == "false" ? "FALSE" : "TRUE";
  } else if (type == "s") {
    const std::size_t shared = parse_integer<std::size_t>(value).value_or(strings_.size());
    if (shared >= strings_.size()) package_.refuse("a cell's text is missing");
    filled.text = strings_[shared];
  } else if (std::isfinite(number)) {
    filled.text = format.shown(number);
    if (!format.is_general()) filled.stored = format.value_of(number);
  } else {
    filled.text = unescaped(value);
  }
  return filled;
}

std::vector<Workbook::FilledRow> Workbook::filled_rows(XmlNode sheet, std::size_t most) const {
  MemoryLimit memory(Position::in(name_));
  std::vector<FilledRow> rows;
  int number = 0;
  for (const XmlNode row : children_named(child_named(sheet, "sheetData"), "row")) {
    if (rows.size() == most) break;
    const int previous = std::exchange(number, row_number(row, number));
    if (number <= previous) package_.refuse("its rows are out of order");
    FilledRow filled{number};
    int column = 0;
    for (const XmlNode cell : children_named(row, "c")) {
      column = column_number(cell, column);
      if (cell.first_child().empty()) continue;
      FilledCell found = read_cell(cell, number, column);
      memory.earn();
      memory.spend(found.text.size());
      if (!found.text.empty()) filled.cells.push_back(std::move(found));
    }
    if (!std::ranges::is_sorted(filled.cells, {}, &FilledCell::column))
      std::ranges::stable_sort(filled.cells, {}, &FilledCell::column);
    if (!filled.cells.empty()) rows.push_back(std::move(filled));
  }
  return rows;
}

SheetLines Workbook::read(std::size_t sheet, std::size_t most) {
  const XmlNode root = package_.read(sheets_[sheet].part);
  const Position file = Position::in(sheets_.size() == 1 ? name_ : fmt::format("{}[{}]", name_, sheets_[sheet].name));
  std::vector<FilledRow> rows = filled_rows(root, most);
  MemoryLimit memory(file);
  std::vector<std::size_t> index_of(kColumnsOfSheet + 1);  // first whether the column is used
  for (const FilledRow& row : rows) {
    for (const FilledCell& cell : row.cells) {
      index_of[cell.column] = 1;
      memory.earn();
    }
  }
  SheetLines found;
  for (int column = 1; column <= kColumnsOfSheet; ++column) {
    if (std::exchange(index_of[column], found.columns.size()) != 0) found.columns.push_back(column);
  }
  for (const FilledRow& row : rows) memory.spend((index_of[row.cells.back().column] + 1) * sizeof(std::string));
  for (FilledRow& row : rows) {
    TableLine& line =
        found.lines.emplace_back(TableLine{Cells(index_of[row.cells.back().column] + 1), {file.file, row.number}});
    for (FilledCell& cell : std::exchange(row.cells, {})) {
      const std::size_t column = index_of[cell.column];
      line.cells[column] = std::move(cell.text);
      if (cell.stored) line.stored.emplace_back(column, *cell.stored);
      if (cell.is_total) line.totals.push_back(column);
    }
  }
  for (const CellRange& range : merged_ranges(root)) spread_merged_cell(found, range, memory);
  if (most == std::numeric_limits<std::size_t>::max()) columns_read_[sheet] = found.columns;
  return found;
}

std::set<std::size_t> Workbook::columns_after_gaps(std::size_t sheet, int row) {
  if (!columns_read_.contains(sheet)) read(sheet, std::numeric_limits<std::size_t>::max());
  const std::vector<int>& columns = columns_read_[sheet];
  std::vector<CellRange> merged = merged_ranges(package_.read(sheets_[sheet].part));
  std::erase_if(merged, [&](const CellRange& range) { return !range.has_row(row); });
  std::set<std::size_t> found;
  for (std::size_t index = 1; index < columns.size(); ++index) {
    const auto bridges = [&](const CellRange& range) {
      return range.has_column(columns[index - 1]) && range.right + 1 >= columns[index];
    };
    if (columns[index - 1] + 1 < columns[index] && std::ranges::none_of(merged, bridges)) found.insert(index);
  }
  return found;
}

std::vector<std::string> Workbook::unseen_content() {
  std::set<std::string> parts;
  for (const Worksheet& sheet : sheets_) {
    const XmlNode root = package_.read(sheet.part);
    for (const auto& [element, words] :
         std::map<std::string_view, const char*>{{"conditionalFormatting", "conditional formats"},
                                                 {"dataValidations", "validation lists"},
                                                 {"drawing", "charts or pictures"},
                                                 {"hyperlinks", "links"},
                                                 {"legacyDrawing", "comments"}}) {
      if (!child_named(root, element).empty()) parts.insert(words);
    }
    // LibreOffice stores each Boolean as a formula.
    const auto is_formula = [](XmlNode node) {
      const std::string_view text = node.text().get();
      return local_name(node.name()) == "f" && text != "TRUE()" && text != "FALSE()";
    };
    if (!child_named(root, "sheetData").find_node(is_formula).empty()) parts.insert("formulas");
  }
  return {parts.begin(), parts.end()};
}

}  // namespace covsat::internal
