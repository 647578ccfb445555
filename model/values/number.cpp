#include "model/values/number.hpp"

#include <cassert>
#include <utility>

namespace covsat::internal {
namespace {

using Wide = Number::Wide;

Wide checked_product(Wide left, Wide right) {
  Wide result = 0;
  if (__builtin_mul_overflow(left, right, &result)) throw NumberOverflow();
  return result;
}

Wide magnitude(Wide number) { return number < 0 ? checked_product(number, -1) : number; }

Wide common_divisor(Wide first, Wide second) {
  while (second != 0) first = std::exchange(second, first % second);
  return first;
}

}  // namespace

Number Number::fraction(Wide top, Wide bottom) {
  Number number;
  if (bottom == 0) return number;
  const Wide divisor = bottom == 1 ? 1 : common_divisor(magnitude(top), magnitude(bottom)) * (bottom < 0 ? -1 : 1);
  number.top_ = divisor == 1 ? top : top / divisor;
  number.bottom_ = divisor == 1 ? bottom : bottom / divisor;
  return number;
}

std::string Number::text() const {
  assert(*this);
  Number scaled = *this;
  std::size_t decimals = 0;
  for (; !scaled.is_whole(); ++decimals) scaled = scaled * 10;
  std::string digits;
  for (Wide rest = magnitude(scaled.top_); rest > 0 || digits.size() <= decimals; rest /= 10)
    digits.insert(digits.begin(), static_cast<char>('0' + static_cast<int>(rest % 10)));
  if (decimals > 0) digits.insert(digits.size() - decimals, ".");
  return top_ < 0 ? "-" + digits : digits;
}

Number operator+(const Number& left, const Number& right) {
  if (!left || !right) return {};
  const Wide shared = left.bottom_ == right.bottom_ ? left.bottom_ : common_divisor(left.bottom_, right.bottom_);
  const Wide left_factor = right.bottom_ == shared ? 1 : right.bottom_ / shared;
  const Wide right_factor = left.bottom_ == shared ? 1 : left.bottom_ / shared;
  Wide top = 0;
  if (__builtin_add_overflow(checked_product(left.top_, left_factor), checked_product(right.top_, right_factor), &top))
    throw NumberOverflow();
  return Number::fraction(top, checked_product(left.bottom_, left_factor));
}

Number operator*(const Number& left, const Number& right) {
  return Number::fraction(checked_product(left.top_, right.top_), checked_product(left.bottom_, right.bottom_));
}

Number operator/(const Number& left, const Number& right) {
  return right ? left * Number::fraction(right.bottom_, right.top_) : Number();
}

bool operator<(const Number& left, const Number& right) {
  if (!left || !right) return !left && right;
  if (left.bottom_ == right.bottom_) return left.top_ < right.top_;
  return checked_product(left.top_, right.bottom_) < checked_product(right.top_, left.bottom_);
}

}  // namespace covsat::internal
