#include "solvers/algebraic/hash_family.hpp"

#include "base/rough_math.hpp"

namespace covsat::internal {
namespace {

/// Adds the tests for all choices of x below `coordinate`. `sums` has the dot products of the rest of x.
void add_tests(const HashFamily& family, const Field& field, int row, int coordinate, const Row& sums,
               bool is_rest_zero, Array& array) {
  if (is_rest_zero && coordinate == family.shared[row]) return;
  if (coordinate == 0) return array.push_back(sums);
  Row next(sums.size());
  for (int factor = 0; factor < family.order; ++factor) {
    for (int column = 0; column < family.columns; ++column)
      next[column] = field.add(sums[column], field.multiply(factor, family.vector(row, column)[coordinate - 1]));
    add_tests(family, field, row, coordinate - 1, next, is_rest_zero && factor == 0, array);
  }
}

}  // namespace

double HashFamily::tests() const {
  double count = 0;
  for (const int common : shared) count += whole_power(order, strength) - (common < 0 ? 0 : whole_power(order, common));
  return count;
}

Array HashFamily::expand() const {
  const Field field(order);
  Array array;
  for (int row = 0; row < rows(); ++row) add_tests(*this, field, row, strength, Row(columns), true, array);
  return array;
}

}  // namespace covsat::internal
