// Integers from stored JSON. The library's own conversions cut fractions and high bits off without a word.
#pragma once

#include <cstdint>
#include <utility>

#include "base/error.hpp"

namespace covsat::internal {

class BadNumber : public Error {
 public:
  BadNumber() : Error(Fault::file, "a number in it is out of range") {}
};

/// Throws BadNumber unless `json` is an integer that `Integer` can hold.
template <class Integer = int, class Json>
Integer whole_number(const Json& json) {
  const bool fits = json.is_number_unsigned()
                        ? std::in_range<Integer>(json.template get<std::uint64_t>())
                        : json.is_number_integer() && std::in_range<Integer>(json.template get<std::int64_t>());
  if (!fits) throw BadNumber();
  return json.template get<Integer>();
}

template <class Integer = int, class Json>
Integer whole_number_or_zero(const Json& object, const char* key) {
  return object.contains(key) ? whole_number<Integer>(object.at(key)) : 0;
}

}  // namespace covsat::internal
