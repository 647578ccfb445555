// Groups that act on the columns and the values of an array. The images of a few rows, the starters, under all
// elements of a group are the array.
#pragma once

#include "solvers/strategy/recipe.hpp"

namespace covsat::internal {

/// For each column or value, where an element of the group takes it.
using Mapping = std::vector<int>;

/// Columns lie on cycles of equal length, perhaps with one fixed column beside them. They are shifted, and multiplied.
struct ColumnGroup {
  int length;
  int cycles;
  int fixed;
  bool is_field;  // positions add and multiply as in GF(length), not as remainders
  std::vector<int> multipliers;

  [[nodiscard]] int columns() const { return length * cycles + fixed; }
  [[nodiscard]] int order() const { return length * count_of(multipliers); }
  [[nodiscard]] std::vector<Mapping> elements() const;
};

/// The values below `moving` are shifted, and in a field perhaps multiplied too. The others stay fixed.
struct ValueGroup {
  enum class Kind { cyclic, field_shifts, affine };
  Kind kind;
  int moving;
  int fixed;

  [[nodiscard]] int order() const { return kind == Kind::affine ? moving * (moving - 1) : moving; }
  [[nodiscard]] std::vector<Mapping> elements() const;
};

struct ArrayGroup {
  ColumnGroup columns;
  ValueGroup values;
  /// Whether rows of one value each are added. Tuples of fixed values alone are always left to other rows.
  bool has_constant_rows;

  [[nodiscard]] int order() const { return columns.order() * values.order(); }
  /// About how many rows the array needs beside the starters' images.
  [[nodiscard]] int other_rows() const;
};

/// Those with at least the shape's columns, of which one starter gives fewer than `rows` rows.
std::vector<ArrayGroup> groups_for(const Shape& shape, int rows);

}  // namespace covsat::internal
