// The numbering of a formula's variables: each row's x, then u, then each tuple's c. Rows count from 0.
#pragma once

#include <cassert>

#include "generator/encoding/measure.hpp"
#include "generator/encoding/options.hpp"

namespace covsat::internal {

/// All that decoding needs besides the model. A row's variables start with one for each value of each parameter.
struct RowLayout {
  int rows = 0;
  int row_variables = 0;
  int mandatory_rows = 0;  // those without a u

  /// u: the row is part of the suite.
  [[nodiscard]] Lit used(int row) const {
    assert(row >= mandatory_rows && row <= rows);
    return rows * row_variables + 1 + row - mandatory_rows;
  }
  [[nodiscard]] int optional_rows() const { return rows - mandatory_rows; }

  /// The rows in use. Throws if a cell of one has no value, or several.
  [[nodiscard]] Suite decode(const Model& model, const Assignment& assignment) const;
};

class Variables : public RowLayout {
 public:
  /// Refuses a formula past the limit on variables.
  Variables(const RowCnf& row_cnf, const EncodingOptions& options, int mandatory, int tuple_count);

  /// The same rows, with new variables for this many tuples after the first `taken`.
  [[nodiscard]] Variables for_batch(int tuple_count, std::int64_t taken) const;

  /// x: the row holds the symbol.
  [[nodiscard]] Lit holds(int row, Symbol symbol) const { return in_row(row, row_cnf_.literal(symbol)); }
  [[nodiscard]] Lit in_row(int row, Lit literal) const {
    assert(row < rows && std::abs(literal) <= row_variables);
    return shifted(literal, row * row_variables);
  }

  /// c: in CX, this row covers the tuple; in CCX, this row or an earlier one does. Row -1 is the paper's c^0.
  [[nodiscard]] Lit covers(int tuple, int row) const {
    assert(tuple < tuples_ && row >= (has_base_ ? -1 : 0) && row < per_tuple_);
    return first_cover_ + tuple * per_tuple_ + row;
  }
  /// Whether c^0 is a variable. Otherwise it is false, and left out.
  [[nodiscard]] bool has_base() const { return has_base_; }
  /// Some row covers the tuple. In CX only problems that may leave tuples out have this.
  [[nodiscard]] Lit is_covered(int tuple) const { return covers(tuple, per_tuple_ - (has_base_ ? 2 : 1)); }

  [[nodiscard]] int tuples() const { return tuples_; }
  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] const RowCnf& row_cnf() const { return row_cnf_; }

 private:
  void number_covers(std::int64_t taken);

  const RowCnf& row_cnf_;
  int tuples_;
  bool has_base_;
  int per_tuple_;
  int first_cover_ = 0;
  int count_ = 0;
};

}  // namespace covsat::internal
