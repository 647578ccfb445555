// What the text and XML forms of ACTS share.
#pragma once

#include "formats/building/model_builder.hpp"
#include "formats/format/model_format.hpp"
#include "formats/rules/lexer.hpp"

namespace covsat::internal {

/// Checks the values against the declared type, and adds the parameter.
void add_acts_parameter(ModelBuilder& builder, Parameter parameter, Type declared);

void read_acts_rules(ModelBuilder& builder, const Excerpt& rules);

/// A row of a test set, with `*` for a free cell.
void add_acts_row(ModelBuilder& builder, const std::vector<int>& columns, const std::vector<std::string_view>& cells,
                  StoredTests stored, const Position& where);

/// Appends the values of a range such as [1 .. 5], if the text is one.
bool add_acts_range(Parameter& parameter, std::string_view text);
/// At the commas, but for those within an interval such as (0,10].
std::vector<std::string_view> split_acts_list(std::string_view list);
/// The parameter that heads a column of stored tests, or -1. ACTS changes the case of these names.
int find_acts_column(const ModelBuilder& builder, std::string_view name);

/// ACTS numbers its types in this order: integer, enum, Boolean.
int acts_type(const Parameter& parameter);
int acts_strength(const Model& model, const Group& group);
std::vector<std::string> acts_cells(const Model& model, const Row& row);

}  // namespace covsat::internal
