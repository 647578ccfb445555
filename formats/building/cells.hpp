#pragma once

#include "formats/building/model_builder.hpp"

namespace covsat::internal {

/// The value that a cell of a suite stands for, kFree for a blank one, or nothing if it is unknown or ambiguous.
/// Besides the exact text it knows aliases, and what spreadsheets do to case and numbers.
std::optional<int> match_cell(const ModelBuilder& builder, int parameter, std::string_view cell);

}  // namespace covsat::internal
