// For estimates that steer a search. The standard library's functions differ in their last bits from one system to the
// next, and suites must not.
#pragma once

#include <cmath>

namespace covsat::internal {

/// Of a positive number, to about six digits.
inline double rough_log(double number) {
  constexpr double kLogOfTwo = 0.6931471805599453;
  int exponent = 0;
  const double fraction = std::frexp(number, &exponent);
  const double ratio = (fraction - 1) / (fraction + 1);
  const double square = ratio * ratio;
  return exponent * kLogOfTwo + 2 * ratio * (1 + square * (1.0 / 3 + square * (0.2 + square * (1.0 / 7 + square / 9))));
}

/// Of a number that is at most 0, within 0.003.
inline double rough_exp(double exponent) {
  double power = 1 / (1 - exponent / 128);
  for (int squarings = 0; squarings < 7; ++squarings) power *= power;
  return power;
}

inline double whole_power(double base, int exponent) {
  double power = 1;
  for (; exponent > 0; --exponent) power *= base;
  return power;
}

}  // namespace covsat::internal
