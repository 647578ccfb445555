#include "formats/workbook/references.hpp"

#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

/// One end of a range. A missing row or column is 0.
struct RangeEnd {
  int row = 0;
  int column = 0;
  bool is_row_fixed = false;
  bool is_column_fixed = false;
};

std::optional<RangeEnd> parse_range_end(std::string_view text) {
  RangeEnd end;
  const auto take_dollar = [&] {
    const bool has_one = text.starts_with('$');
    text.remove_prefix(has_one ? 1 : 0);
    return has_one;
  };
  end.is_column_fixed = take_dollar();
  for (; !text.empty() && is_letter(text[0]) && end.column <= kColumnsOfSheet; text.remove_prefix(1))
    end.column = 26 * end.column + (text[0] | ' ') - 'a' + 1;
  end.is_row_fixed = end.column == 0 ? end.is_column_fixed : take_dollar();
  if (!text.empty()) end.row = is_digit(text[0]) ? parse_integer<int>(text).value_or(0) : 0;
  if (end.column > kColumnsOfSheet || end.row > kRowsOfSheet || (end.row == 0 && (!text.empty() || end.column == 0)))
    return std::nullopt;
  return end;
}

std::string column_letters(int column) {
  std::string letters;
  for (; column > 0; column = (column - 1) / 26)
    letters.insert(letters.begin(), static_cast<char>('A' + (column - 1) % 26));
  return letters;
}

bool is_in_formula_word(char c) { return is_letter(c) || is_digit(c) || !is_ascii(c) || contains("_.$\\", {&c, 1}); }

std::size_t end_of_formula_word(std::string_view formula, std::size_t place) {
  while (place < formula.size() && is_in_formula_word(formula[place])) ++place;
  return place;
}

/// Past the string, the quoted name or the brackets that open at `place`.
std::size_t end_of_enclosed(std::string_view formula, std::size_t place) {
  const char opening = formula[place];
  for (int depth = 1; ++place < formula.size();) {
    const char c = formula[place];
    if (opening == '[') {
      place += c == '\'' ? 1 : 0;  // which escapes a bracket in a column's name
      depth += c == '[' ? 1 : c == ']' ? -1 : 0;
      if (depth == 0) return place + 1;
    } else if (c == opening && (++place == formula.size() || formula[place] != opening)) {
      return place;
    }
  }
  return formula.size();
}

}  // namespace

void CellReference::move_by(int rows, int columns) {
  const auto move = [&](int& end, bool stays, int by, int most) {
    end += stays ? 0 : by;
    is_lost = is_lost || end < 1 || end > most;
  };
  move(range.top, fixed.top || !has_rows, rows, kRowsOfSheet);
  move(range.bottom, fixed.bottom || !has_rows, rows, kRowsOfSheet);
  move(range.left, fixed.left || !has_columns, columns, kColumnsOfSheet);
  move(range.right, fixed.right || !has_columns, columns, kColumnsOfSheet);
}

std::optional<CellReference> parse_reference(std::string_view text) {
  const std::size_t colon = text.find(':');
  const bool has_colon = colon != std::string_view::npos;
  const std::optional<RangeEnd> first = parse_range_end(text.substr(0, colon));
  const std::optional<RangeEnd> last = has_colon ? parse_range_end(text.substr(colon + 1)) : first;
  if (!first || !last) return std::nullopt;
  const bool has_rows = first->row > 0;
  const bool has_columns = first->column > 0;
  if (has_rows != (last->row > 0) || has_columns != (last->column > 0) || (!has_colon && !(has_rows && has_columns)))
    return std::nullopt;
  const CellRange range{has_rows ? first->row : 1, has_columns ? first->column : 1, has_rows ? last->row : kRowsOfSheet,
                        has_columns ? last->column : kColumnsOfSheet};
  return CellReference{range,
                       {first->is_row_fixed, first->is_column_fixed, last->is_row_fixed, last->is_column_fixed},
                       has_rows,
                       has_columns,
                       has_colon};
}

std::string reference_text(const CellReference& reference) {
  if (reference.is_lost) return "#REF!";
  const auto end_text = [&](int row, bool is_row_fixed, int column, bool is_column_fixed) {
    std::string text;
    if (reference.has_columns) text += (is_column_fixed ? "$" : "") + column_letters(column);
    if (reference.has_rows) text += (is_row_fixed ? "$" : "") + std::to_string(row);
    return text;
  };
  const CellRange& range = reference.range;
  const CellReference::Fixed& fixed = reference.fixed;
  std::string first = end_text(range.top, fixed.top, range.left, fixed.left);
  if (!reference.has_colon && range.top == range.bottom && range.left == range.right) return first;
  return first + ':' + end_text(range.bottom, fixed.bottom, range.right, fixed.right);
}

std::string range_text(const CellRange& range) { return reference_text({range}); }
std::string cell_name(int row, int column) { return column_letters(column) + std::to_string(row); }

std::string with_references(std::string_view formula, const std::function<void(CellReference&)>& change,
                            const std::function<void(std::string_view)>& on_word) {
  std::string result;
  std::string sheet;  // if one has just been named
  for (std::size_t place = 0, end = 0; place < formula.size(); place = end) {
    const auto is_at = [&](std::size_t where, std::string_view any) {
      return where < formula.size() && contains(any, formula.substr(where, 1));
    };
    const bool is_word = is_in_formula_word(formula[place]);
    end = is_word                ? end_of_formula_word(formula, place)
          : is_at(place, "\"'[") ? end_of_enclosed(formula, place)
                                 : place + 1;
    const std::size_t range_end = is_word && is_at(end, ":") ? end_of_formula_word(formula, end + 1) : end;
    if ((is_word || is_at(place, "'")) && is_at(range_end, "!")) {
      const std::string_view name = formula.substr(place, range_end - place);
      // [1]Tests! is in another workbook, and so must equal no sheet of this one.
      sheet = (result.ends_with(']') ? "[" : "") +
              fold_case(is_word ? std::string(name) : replace_all(name.substr(1, name.size() - 2), "''", "'"));
      end = range_end + 1;
      result += formula.substr(place, end - place);
      continue;
    }
    std::optional<CellReference> reference;
    for (const std::size_t tried : {range_end, end}) {
      if (reference || !is_word || is_at(tried, "([!")) continue;
      reference = parse_reference(formula.substr(place, tried - place));
      if (reference) end = tried;
    }
    const std::string_view token = formula.substr(place, end - place);
    if (reference) {
      reference->sheet = sheet;
      const CellReference before = *reference;
      change(*reference);
      result += *reference == before ? std::string(token) : reference_text(*reference);
    } else {
      if (on_word && (is_word || is_at(place, "["))) on_word(token);
      result += token;
    }
    sheet.clear();
  }
  return result;
}

std::string moved_formula(std::string_view formula, int rows, int columns) {
  return with_references(formula, [&](CellReference& reference) { reference.move_by(rows, columns); });
}

}  // namespace covsat::internal
