// Which cells of CSV a spreadsheet takes for formulas.
#include "base/text/text.hpp"
#include "formats/tables/table.hpp"

namespace covsat::internal {
namespace {

constexpr std::string_view kCapitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

bool is_made_of(std::string_view text, std::string_view characters) {
  return text.find_first_not_of(characters) == std::string_view::npos;
}

std::string_view without_leading(std::string_view text, std::string_view characters) {
  return text.substr(std::min(text.size(), text.find_first_not_of(characters)));
}

bool starts_with_any(std::string_view text, std::string_view characters) {
  return !text.empty() && contains(characters, text.substr(0, 1));
}

/// +44 (0)20 7946 0958, and perhaps an extension after it.
bool is_phone_number(std::string_view text) {
  constexpr int kFewestDigits = 7;
  const std::string_view number = text.substr(0, text.find_first_of("xe#", 1));
  return text.starts_with('+') && is_made_of(number.substr(1), "0123456789 -./()") &&
         is_made_of(text.substr(number.size()), "ext.# 0123456789") &&
         std::ranges::count_if(number, is_digit) >= kFewestDigits;
}

/// SUM(A1) and SUM (A1), but not the remark in `--fast (default)`.
bool calls_function(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, "(");
  for (std::size_t part = 0; part + 1 < parts.size(); ++part) {
    const std::string_view before = trim(parts[part]);
    const auto is_in_name = [](char c) { return is_letter(c) || is_digit(c) || !is_ascii(c); };
    const std::string_view name(std::find_if_not(before.rbegin(), before.rend(), is_in_name).base(), before.end());
    if (std::ranges::all_of(name, is_digit)) continue;
    const bool is_remark = parts[part].ends_with(' ') && !is_made_of(name, kCapitals) &&
                           parts[part + 1].find_first_of("\"&:") == std::string_view::npos;
    if (!is_remark) return true;
  }
  return false;
}

/// Another program, as in cmd|x, or another sheet, as in Sheet1!A1. A bar in a flag's value does neither.
bool reaches_out(std::string_view text) {
  return contains(text.substr(0, text.find('=')), "|") || contains(text.substr(0, text.size() - 1), "!");
}

/// -1+2, -A1*2 and +B7. To a spreadsheet -O2 is a cell too, but people mean the flag.
bool computes(std::string_view text) {
  const std::string_view operand = without_leading(text, "+-@ ");
  if (starts_with_any(operand, "(\"'[{=")) return true;
  const std::string_view row = without_leading(without_leading(without_leading(operand, "$"), kCapitals), "$");
  if (!starts_with_any(row, "0123456789.")) return false;
  const std::string_view rest = without_leading(row, "0123456789.%");
  const bool is_number = !std::ranges::any_of(operand.substr(0, operand.size() - row.size()), is_letter);
  if (!is_number && text.starts_with('-')) return starts_with_any(rest, "+*^&");
  return rest.empty() ? !is_number : trim(rest).size() > 1 && starts_with_any(trim(rest), "+-*/^&=<>");
}

}  // namespace

bool looks_like_formula(std::string_view cell) {
  const std::string_view text = trim(cell);
  if (text.empty() || !contains("=+-@", text.substr(0, 1))) return false;
  const bool is_plain_number =
      text.find_first_not_of("+-0123456789.eE") == std::string_view::npos && parse_number(text);
  return !is_plain_number && text != "-" && text != "+";
}

bool runs_as_formula(std::string_view cell) {
  const std::string_view text = trim(cell);
  // Operators such as == and += are values in many models, and no formula.
  if (!looks_like_formula(text) || is_made_of(text, "=+-@<>!~*/") || is_phone_number(text)) return false;
  return text.starts_with('=') || calls_function(text) || reaches_out(text) || computes(text);
}

std::string guarded_cell(std::string cell, bool guards_flags) {
  if (guards_flags ? looks_like_formula(cell) : runs_as_formula(cell)) cell.insert(0, "'");
  return cell;
}

std::string_view unguarded_cell(std::string_view cell) {
  return cell.starts_with('\'') && looks_like_formula(cell.substr(1)) ? cell.substr(1) : cell;
}

}  // namespace covsat::internal
