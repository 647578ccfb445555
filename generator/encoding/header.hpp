// The comments at the top of a formula: its options for people, and all that `decode` needs.
#pragma once

#include "generator/encoding/formula.hpp"
#include "generator/encoding/wcnf.hpp"

namespace covsat::internal {

std::string formula_comments(const Formula& formula);

/// The formula with its comments, measured and ready to write. A `sat` formula is always DIMACS CNF.
FormulaText formula_text(const Formula& formula, Dialect dialect, const Stop& stop);

struct FormulaHeader {
  Model model;  // with the strength of the formula
  Problem problem = Problem::can;
  std::optional<Ratio> ratio;
  RowLayout layout;
};

FormulaHeader read_formula_header(const Path& path);

}  // namespace covsat::internal
