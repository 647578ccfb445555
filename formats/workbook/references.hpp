// Ranges of cells such as B2:D9, alone and in formulas.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace covsat::internal {

inline constexpr int kRowsOfSheet = 1'048'576;
inline constexpr int kColumnsOfSheet = 16'384;

/// Rows and columns count from 1, and both ends are inside.
struct CellRange {
  int top = 0;
  int left = 0;
  int bottom = 0;
  int right = 0;

  [[nodiscard]] bool has_row(int row) const { return top <= row && row <= bottom; }
  [[nodiscard]] bool has_column(int column) const { return left <= column && column <= right; }
  bool operator==(const CellRange&) const = default;
};

struct CellReference {
  /// Which ends have a $, and so stay when a formula is copied.
  struct Fixed {
    bool top = false;
    bool left = false;
    bool bottom = false;
    bool right = false;
    bool operator==(const Fixed&) const = default;
  };

  CellRange range;
  Fixed fixed = {};
  bool has_rows = true;     // false for B:D
  bool has_columns = true;  // false for 2:9
  bool has_colon = false;
  bool is_lost = false;    // its cells are gone: #REF!
  std::string sheet = {};  // in lower case; empty for the formula's own

  /// As copying its formula does.
  void move_by(int rows, int columns);
  bool operator==(const CellReference&) const = default;
};

std::optional<CellReference> parse_reference(std::string_view text);
/// Without its sheet.
std::string reference_text(const CellReference& reference);
std::string range_text(const CellRange& range);
std::string cell_name(int row, int column);

/// The formula with each reference as `change` leaves it. `on_word` gets the names of functions and of ranges, and
/// what stands in square brackets, with them.
std::string with_references(std::string_view formula, const std::function<void(CellReference&)>& change,
                            const std::function<void(std::string_view)>& on_word = {});
std::string moved_formula(std::string_view formula, int rows, int columns);

}  // namespace covsat::internal
