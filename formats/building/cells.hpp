#pragma once

#include "formats/building/model_builder.hpp"

namespace covsat::internal {

/// With the model's parameters alone, to look names and values up in.
inline ModelBuilder cell_reader(const Model& model) {
  return ModelBuilder(
      Model{.parameters = model.parameters, .negative_mark = model.negative_mark, .ignores_case = model.ignores_case});
}

/// The value that a cell of a suite stands for, kFree for a blank one, or nothing if it is unknown or ambiguous.
/// Besides the exact text it knows aliases, and what spreadsheets do to case and numbers.
std::optional<int> match_cell(const ModelBuilder& builder, int parameter, std::string_view cell);

}  // namespace covsat::internal
