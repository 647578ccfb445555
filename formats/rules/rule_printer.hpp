#pragma once

#include "formats/rules/lexer.hpp"
#include "model/model.hpp"

namespace covsat::internal {

/// One constraint, without a terminator. Of the rule for a `when`, only its condition.
std::string print_rule(const Model& model, const Constraint& constraint, Language language);

/// A name or value as a rule of PICT or CTWedge spells it.
std::string pict_name(const std::string& name);
std::string pict_value(const Parameter& parameter, const Value& value);
std::string ctwedge_name(const std::string& name);
std::string ctwedge_value(const Parameter& parameter, const Value& value);

/// Whether it is a letter or `_` followed by letters, digits and `_`.
bool is_identifier(std::string_view text);

}  // namespace covsat::internal
