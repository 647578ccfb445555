// Fills in the Mustache templates: those of templates/, and the package's description.tex.
#pragma once

#include "base/text/json.hpp"

namespace covsat::internal {

/// The template with this file name, such as "report.html". Each `{{field}}` is escaped for the language that the
/// name's ending says, so that users' text stays text. LaTeX needs its braces, so there a tag is `<<field>>`.
///
/// In `fields`, a fraction is written with one decimal, null is false, and each object of a list gains `is_first`.
/// A template can include another, as in `{{>table.html}}`.
std::string render(const std::string& name, const Json& fields);

}  // namespace covsat::internal
