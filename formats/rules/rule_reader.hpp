// From the text of a rule to a constraint of the model: it is parsed, and then typed.
#pragma once

#include "formats/building/model_builder.hpp"
#include "formats/rules/lexer.hpp"

namespace covsat::internal {

/// Reads one rule and adds it to the model. It ends before the first token that cannot continue it.
void read_rule(ModelBuilder& builder, Lexer& lexer);

/// Adds a rule that stands alone: as in PICT if it names a parameter in brackets, and else in the language of YAML.
void read_single_rule(ModelBuilder& builder, const Excerpt& text);

/// Makes a conditional parameter blank exactly where the condition, written as a rule, is false.
void add_condition(ModelBuilder& builder, int parameter, const Excerpt& condition);

}  // namespace covsat::internal
