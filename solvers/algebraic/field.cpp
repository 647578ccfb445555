#include "solvers/algebraic/field.hpp"

#include <cassert>

namespace covsat::internal {

int prime_base(int number) {
  int prime = 2;
  while (number % prime != 0) ++prime;
  while (number % prime == 0) number /= prime;
  return number == 1 ? prime : 0;
}

int prime_power_from(int number) {
  for (number = std::max(2, number); prime_base(number) == 0;) ++number;
  return number;
}

Field::Field(int order) : order_(order), prime_(prime_base(order)), logarithm_(order, 2 * order) {
  assert(prime_ != 0);  // else the search below would not end
  constexpr int kLargestTabulated = 128;
  // Looks for a way to reduce x^n under which the powers of x reach every element but 0.
  for (int reduction = 1; count_of(powers_) != order_ - 1; ++reduction) {
    if (reduction % prime_ == 0) continue;
    const auto times_x = [&](int element) {
      const std::int64_t shifted = std::int64_t{element} * prime_;
      return add_digits(static_cast<int>(shifted % order_), reduction, static_cast<int>(shifted / order_));
    };
    powers_ = {1};
    for (int next = times_x(1); next != 1; next = times_x(next)) powers_.push_back(next);
  }
  powers_.resize(4 * order + 1);
  for (int exponent = 0; exponent < order_ - 1; ++exponent) {
    logarithm_[powers_[exponent]] = exponent;
    powers_[exponent + order_ - 1] = powers_[exponent];
  }
  for (int pair = 0; order <= kLargestTabulated && pair < order * order; ++pair)
    sums_.push_back(static_cast<std::uint8_t>(add_digits(pair / order, pair % order, 1)));
}

int Field::add_digits(int left, int right, int times) const {
  std::int64_t sum = 0;
  for (std::int64_t place = 1; place < order_; place *= prime_)
    sum += (left / place + right / place % prime_ * times) % prime_ * place;
  return static_cast<int>(sum);
}

}  // namespace covsat::internal
