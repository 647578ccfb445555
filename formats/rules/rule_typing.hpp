// The one pass that gives a rule its meaning: what each word refers to, which comparisons make sense, and the typed
// nodes that they become. Every error and warning about meaning comes from here.
#pragma once

#include "formats/building/model_builder.hpp"
#include "formats/rules/syntax_tree.hpp"

namespace covsat::internal {

void add_typed_rule(ModelBuilder& builder, const SyntaxTree& tree);

}  // namespace covsat::internal
