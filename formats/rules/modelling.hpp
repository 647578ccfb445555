// What only covsat's own model can say, in YAML or through the library.
#pragma once

#include "formats/building/model_builder.hpp"
#include "formats/rules/lexer.hpp"

namespace covsat::internal {

/// Adds a parameter whose values are numbers if they all look so, unless they are versions.
int add_own_parameter(ModelBuilder& builder, Parameter parameter, bool is_conditional);

/// Makes a conditional parameter blank exactly where the condition, written as a rule, is false.
void add_condition(ModelBuilder& builder, int parameter, const Excerpt& condition);

}  // namespace covsat::internal
