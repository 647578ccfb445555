// The grammar of rules. One operator-precedence parser serves all dialects, and decides no meaning.
#pragma once

#include "formats/rules/syntax_tree.hpp"

namespace covsat::internal {

/// One rule. It ends before the first token that cannot continue it.
SyntaxTree parse_rule(Lexer& lexer);

}  // namespace covsat::internal
