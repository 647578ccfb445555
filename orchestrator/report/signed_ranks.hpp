// Wilcoxon's signed-rank test on paired differences. It is exact, also with ties. Zeros are left out.
#pragma once

#include <vector>

namespace covsat::internal {

struct SignedRanks {
  int positive = 0;
  int negative = 0;
  double p = 1;       // two-sided
  double effect = 0;  // the rank-biserial correlation: 1 if every difference is positive, and -1 if none is
};

SignedRanks test_signed_ranks(std::vector<double> differences);

}  // namespace covsat::internal
