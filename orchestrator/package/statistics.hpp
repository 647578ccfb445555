#pragma once

#include "encoding/wcnf.hpp"
#include "job/namespace.hpp"

namespace covsat::orchestrator {

/// The block of comments with which the Evaluation's published instances open.
std::string statistics_comments(const FormulaText& text, const Stop& stop);

}  // namespace covsat::orchestrator
