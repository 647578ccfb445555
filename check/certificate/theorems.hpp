// Lower bounds from the theory of covering arrays, for columns whose pairs of values must all be covered.
#pragma once

#include "check/certificate/certificate.hpp"

namespace covsat::internal {

/// The rows that the theorem shows columns of these sizes to need; 0 if it does not apply to them.
int rows_by_theorem(Theorem theorem, const std::vector<int>& sizes);

/// v^2 rows would be an orthogonal array. That has at most v+1 columns, and for v = 6 at most 3 (Tarry, 1900).
constexpr int most_orthogonal_columns(int values) { return values == 6 ? 3 : values + 1; }

}  // namespace covsat::internal
