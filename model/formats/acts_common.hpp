// What the text and XML forms of ACTS share.
#pragma once

#include "formats/lexer.hpp"
#include "formats/model_builder.hpp"

namespace covsat::model {

/// Checks the values against the declared type, and adds the parameter.
void add_acts_parameter(ModelBuilder& builder, Parameter parameter, Type declared);

void read_acts_rules(ModelBuilder& builder, const Excerpt& rules);

/// A row of a test set, with `*` for a free cell.
void add_acts_row(ModelBuilder& builder, const std::vector<int>& columns, const std::vector<std::string_view>& cells,
                  const Position& where);

}  // namespace covsat::model
