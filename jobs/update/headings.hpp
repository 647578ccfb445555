// What a tester's own columns are, told from their headings and their words, in many languages.
#pragma once

#include <string_view>
#include <vector>

namespace covsat::internal {

/// "Expected result". Such a column describes the test and not a run of it, even if it says "pass".
bool names_expectation(std::string_view heading);
/// "ID", "No.", "Test case"; but not "Bug ID".
bool names_id(std::string_view heading);
/// "Notes", "Tester", "Priority" and the like, which are seldom a parameter.
bool names_annotation(std::string_view heading);

/// "pass", "FAILED (bug 12)", "✓"; but not "Failed login is refused".
bool is_verdict(std::string_view cell);
/// Whether a column says how runs ended. `cells` are those that are not blank.
bool is_result_column(std::string_view heading, const std::vector<std::string_view>& cells);

}  // namespace covsat::internal
