// The words in which testers say how a run ended, in many languages.
#pragma once

#include <string_view>

namespace covsat::internal {

enum class Ending {
  passed,
  failed,
  not_run,
  unclear,  // it tells of a run, but not how that ended: "done", "xfail", "pass, then fail"
  unknown,
};

inline bool is_pass_or_failure(Ending ending) { return ending == Ending::passed || ending == Ending::failed; }

/// What a cell of a column of results says. `yes` is what a yes means there, as `meaning_of_yes` tells.
Ending ending_of(std::string_view cell, Ending yes = Ending::unknown);
/// Passed under "Works" or "Tested OK by Ann", failed under "Failed?", and unknown under most headings.
Ending meaning_of_yes(std::string_view heading);

/// A result wherever it stands: "pass", "FAILED (bug 12)", "✓"; but not "Failed login is refused" or "error".
bool is_verdict(std::string_view cell);
/// "still fails".
bool mentions_verdict(std::string_view cell);
/// A result if its column has nothing else: "P", "error"; but not "red" or "done".
bool suggests_verdict(std::string_view cell);
/// "Y", "false", "0".
bool is_yes_or_no(std::string_view cell);

}  // namespace covsat::internal
