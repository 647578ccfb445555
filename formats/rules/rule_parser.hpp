// The grammar of rules. One operator-precedence parser serves all languages, each with its own table.
// It keeps its own stacks, so no nesting in a file can overflow the program's.
#pragma once

#include "formats/building/model_builder.hpp"
#include "formats/rules/lexer.hpp"

namespace covsat::internal {

/// Reads one rule and adds it to the model. It ends before the first token that cannot continue it.
/// With `drops_unknown`, a rule that names an unknown parameter is left out with a warning.
void read_rule(ModelBuilder& builder, Lexer& lexer, bool drops_unknown = false);

/// Adds a rule that stands alone: as in PICT if it names a parameter in brackets, and else as in CTWedge.
void read_single_rule(ModelBuilder& builder, const Excerpt& text);

/// Makes a conditional parameter blank exactly where the condition, written as a rule, is false.
void add_condition(ModelBuilder& builder, int parameter, const Excerpt& condition);

}  // namespace covsat::internal
