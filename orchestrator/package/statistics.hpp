#pragma once

#include "generator/encoding/wcnf.hpp"

namespace covsat::internal {

/// The block of comments with which the Evaluation's published instances open.
std::string statistics_comments(const FormulaText& text, const Stop& stop);

}  // namespace covsat::internal
