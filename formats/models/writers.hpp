// Models as text, for `convert`.
#pragma once

#include "formats/models/readers.hpp"
#include "formats/rules/lexer.hpp"

namespace covsat::internal {

inline const Choices<Format> kWrittenFormats{
    {"pict", Format::pict}, {"acts", Format::acts},     {"acts-xml", Format::acts_xml}, {"ctwedge", Format::ctwedge},
    {"casa", Format::casa}, {"dimacs", Format::dimacs}, {"yaml", Format::yaml}};

struct WrittenModel {
  std::string text;
  std::optional<std::string> constraints = {};  // CASA's second file
  std::vector<std::string> warnings = {};       // what is lost without changing which suites are right
};

/// Refuses, and names, what the format cannot hold.
WrittenModel write_model(const Model& model, Format format);

/// One constraint, without a terminator.
std::string print_rule(const Model& model, const Constraint& constraint, Language language);

/// A name or value as a rule of PICT or CTWedge spells it.
std::string pict_name(const std::string& name);
std::string pict_value(const Parameter& parameter, const Value& value);
std::string ctwedge_name(const std::string& name);
std::string ctwedge_value(const Parameter& parameter, const Value& value);

std::string write_pict(const Model& model);
std::string write_acts(const Model& model);
std::string write_acts_xml(const Model& model);
std::string write_ctwedge(const Model& model);
std::string write_yaml_model(const Model& model);
WrittenModel write_casa(const Model& model);
WrittenModel write_dimacs(const Model& model);

/// Whether it is a letter or `_` followed by letters, digits and `_`.
bool is_identifier(std::string_view text);

}  // namespace covsat::internal
