// Users' text stays text.
#pragma once

#include "base/text/json.hpp"
#include "solvers/maxsat/maxsat.hpp"

namespace covsat::internal {

/// Also for SVG, and for attributes in double quotes.
std::string escape_html(std::string_view text);

/// For pdflatex with its default fonts. A character that those lack becomes its code, such as <U+65E5>.
std::string escape_latex(std::string_view text);

}  // namespace covsat::internal
