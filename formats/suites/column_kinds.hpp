// What a tester's own columns are, told from their headings and their words, in many languages.
#pragma once

#include "formats/suites/suites.hpp"

namespace covsat::internal {

/// "ID", "No.", "Test case"; but not "Bug ID".
bool names_id(std::string_view heading);
/// "Notes", "Tester", "Priority" and the like, which are seldom a parameter.
bool names_annotation(std::string_view heading);
/// "Result on staging", "Status", "Passed?"; but not "Result date" or "Account status".
bool names_result(std::string_view heading);
/// "Actual", which may hold any text beside the column that judges it.
bool names_observation(std::string_view heading);

enum class ColumnKind {
  expectations,  // they describe the test and not a run of it, even if they say "pass"
  data,          // its "OK" is a button or a state
  notes,         // anything else, of which only a cell such as "pass" is a result
  results,
};
/// `cells` are those of the tests that are not blank.
ColumnKind kind_of_column(std::string_view heading, const std::vector<std::string_view>& cells);

/// A header may have two lines, with one cell merged over several.
struct ColumnHeading {
  std::string above;  // "Expected", over "Status" and "Message"
  std::string own;
  std::string below;  // "v2", under "Result"

  [[nodiscard]] std::string in_full() const;
  /// The parts that tell its kind.
  [[nodiscard]] std::string telling() const;
};
ColumnHeading heading_of(const ReadSuite& suite, std::size_t column);

/// A line may have fewer cells than its header.
inline std::string_view cell_at(const Cells& cells, std::size_t column) {
  return column < cells.size() ? std::string_view(cells[column]) : "";
}
/// The tests' cells that are not blank, trimmed.
std::vector<std::string_view> filled_cells_of(const ReadSuite& suite, std::size_t column);

}  // namespace covsat::internal
