// Lower bounds from the theory of covering arrays, for columns whose pairs of values must all be covered.
#include <algorithm>

#include "check/certificate/certificate.hpp"
#include "model/tuples/relations.hpp"

namespace covsat::internal {
namespace {

/// Katona, and Kleitman and Spencer (1973): N rows have room for C(N-1, ceil(N/2)) binary columns.
int rows_for_binary_columns(int columns) {
  int rows = 2;
  while (count_blocks(rows - 1, (rows + 1) / 2) < columns) ++rows;
  return rows;
}

/// Rows fall into classes of two or more. Of the sets of rows that split every class, this is the most that have one
/// size, over all ways to make the classes. `by_size` counts such sets for the classes so far, the last of which has
/// `least` rows.
double most_splitting_sets(int rows, int classes, int least = 2, const std::vector<double>& by_size = {1}) {
  if (classes == 0) return *std::ranges::max_element(by_size);
  double most = 0;
  for (int size = classes == 1 ? rows : least; size * classes <= rows; ++size) {
    std::vector<double> longer(by_size.size() + size);
    for (int taken = 1; taken < size; ++taken) {
      const double ways = count_blocks(size, taken);
      for (int before = 0; before < count_of(by_size); ++before) longer[before + taken] += ways * by_size[before];
    }
    most = std::max(most, most_splitting_sets(rows - size, classes - 1, size, longer));
  }
  return most;
}

/// A column of v values sorts the rows into v classes, and each binary column beside it must split them all. Those
/// columns and their complements form an antichain among such sets. That order has a symmetric chain decomposition (de
/// Bruijn, Tengbergen and Kruyswijk, 1951), so no antichain is larger than its widest level.
int rows_for_binary_columns_beside(int values, int columns) {
  int rows = 2 * values;
  while (most_splitting_sets(rows, values) < 2.0 * columns) ++rows;
  return rows;
}

}  // namespace

int rows_by_theorem(Theorem theorem, const std::vector<int>& sizes) {
  constexpr int kLargestSize = 1000;  // keeps the counts of sets within a double
  const int columns = count_of(sizes);
  if (columns < 2 || sizes[0] < 2 || sizes[0] > kLargestSize) return 0;
  const int values = sizes[0];
  const auto others_have = [&](int size) { return std::count(sizes.begin() + 1, sizes.end(), size) == columns - 1; };
  switch (theorem) {
    case Theorem::kleitman_spencer:
      return values == 2 && others_have(2) ? rows_for_binary_columns(columns) : 0;
    case Theorem::sperner:
      return others_have(2) ? rows_for_binary_columns_beside(values, columns - 1) : 0;
    default:
      return others_have(values) && columns > most_orthogonal_columns(values) ? values * values + 1 : 0;
  }
}

}  // namespace covsat::internal
