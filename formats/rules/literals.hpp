// Which values of a parameter a literal in a rule stands for.
#pragma once

#include <functional>

#include "formats/building/model_builder.hpp"
#include "formats/rules/syntax_tree.hpp"

namespace covsat::internal {

/// Refuses a literal that names no value, or that could name one value or several.
Bits values_named(ModelBuilder& builder, int parameter, const SyntaxTree& tree, const Token& literal);

/// By their text. The blank is never among them.
Bits values_where(const Parameter& parameter, const std::function<bool(std::string_view)>& holds);

/// Whether it can stand alone as a condition.
bool has_truth_values(const Parameter& parameter);

/// PICT's test of whether a parameter is numeric.
bool holds_only_numbers(const Parameter& parameter);

/// In PICT, a literal has quotes just if its parameter holds text. Only `covsat pict` insists on that.
void check_quotes_as_pict(const ModelBuilder& builder, int parameter, const SyntaxTree& tree, const Token& literal);

/// For a test that can never hold. The programs that covsat stands in for go on, so there it is a warning.
void refuse_unless_standing_in(ModelBuilder& builder, const SyntaxTree& tree, const Token& token,
                               const std::string& message);

/// "--type NAME=TYPE", as a shell takes it.
std::string type_option(const Parameter& parameter, Type type);

}  // namespace covsat::internal
