// The numbers of arithmetic in rules. They are exact fractions, so 0.10 times 3 is 0.30.
#pragma once

#include <compare>
#include <cstdint>
#include <string>

#include "base/error.hpp"

namespace covsat::internal {

/// A fraction in lowest terms, or nothing, as after a division by zero. Whatever is calculated from nothing is nothing.
class Number {
 public:
  __extension__ using Wide = __int128;

  Number() = default;
  Number(std::int64_t whole) : top_(whole), bottom_(1) {}  // NOLINT(google-explicit-constructor)
  static Number fraction(Wide top, Wide bottom);

  explicit operator bool() const { return bottom_ != 0; }
  [[nodiscard]] bool is_whole() const { return bottom_ == 1; }
  [[nodiscard]] Wide top() const { return top_; }
  [[nodiscard]] Wide bottom() const { return bottom_; }
  /// Rounded toward zero.
  [[nodiscard]] Number truncated() const { return *this ? fraction(top_ / bottom_, 1) : Number(); }
  /// As a decimal, which it must be.
  [[nodiscard]] std::string text() const;

  friend Number operator+(const Number& left, const Number& right);
  friend Number operator*(const Number& left, const Number& right);
  friend Number operator/(const Number& left, const Number& right);
  friend Number operator-(const Number& left, const Number& right) { return left + right * -1; }
  friend bool operator==(const Number& left, const Number& right) = default;
  /// Nothing sorts first.
  friend bool operator<(const Number& left, const Number& right);

 private:
  Wide top_ = 0;
  Wide bottom_ = 0;
};

/// A result that a `Number` cannot hold. It is never rounded or wrapped, since a rule would then mean something else.
struct NumberOverflow : Error {
  NumberOverflow() : Error(Fault::limit, "this arithmetic needs more than 38 digits") {}
};

}  // namespace covsat::internal
