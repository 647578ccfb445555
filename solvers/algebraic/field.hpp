#pragma once

#include <cstdint>
#include <vector>

#include "model/model.hpp"

namespace covsat::internal {

/// The prime of which `number` is a power, or 0.
int prime_base(int number);
/// The smallest prime power that is not below `number`.
int prime_power_from(int number);

/// The field of a prime-power order. An element is a polynomial over the prime, written as a number in that base.
class Field {
 public:
  explicit Field(int order);

  [[nodiscard]] int order() const { return order_; }
  [[nodiscard]] int add(int left, int right) const {
    return sums_.empty() ? add_digits(left, right, 1) : sums_[left * order_ + right];
  }
  [[nodiscard]] int negative(int element) const { return multiply(element, prime_ - 1); }
  [[nodiscard]] int subtract(int left, int right) const { return add(left, negative(right)); }
  [[nodiscard]] int multiply(int left, int right) const { return powers_[logarithm_[left] + logarithm_[right]]; }
  /// These two are not for 0.
  [[nodiscard]] int inverse(int element) const { return powers_[order_ - 1 - logarithm_[element]]; }
  [[nodiscard]] int logarithm(int element) const { return logarithm_[element]; }
  /// Of an element whose powers are all the others but 0. The exponent is below the order.
  [[nodiscard]] int power(int exponent) const { return powers_[exponent]; }

 private:
  [[nodiscard]] int add_digits(int left, int right, int times) const;

  int order_;
  int prime_;
  std::vector<int> logarithm_;  // that of 0 is so large that `powers_` has 0 at any sum with it
  std::vector<int> powers_;
  std::vector<std::uint8_t> sums_;  // for small fields
};

}  // namespace covsat::internal
