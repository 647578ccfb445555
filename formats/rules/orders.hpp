// Which order a comparison goes by. Each sensible reading is tried on the values: if they all agree, the first is
// taken, and if not, the rule is refused with both readings and how to write each.
#pragma once

#include "formats/building/model_builder.hpp"
#include "formats/rules/syntax_tree.hpp"

namespace covsat::internal {

constexpr bool is_equality(Comparator comparator) {
  return comparator == Comparator::equal || comparator == Comparator::unequal;
}

/// Fills in the type, and for a listed order the listing. `where` is the literal, or else the first parameter.
Comparison with_order(const ModelBuilder& builder, Comparison comparison, const SyntaxTree& tree, const Token& where);

}  // namespace covsat::internal
