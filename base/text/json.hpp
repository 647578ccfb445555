#pragma once

#include <nlohmann/json.hpp>
#include <utility>

#include "base/error.hpp"

namespace covsat::internal {

/// Keeps its keys in the order in which they were set.
using Json = nlohmann::ordered_json;

/// Indented unless `indent` is negative, and with a line end. Bytes that are not UTF-8 are replaced.
inline std::string format_json(const Json& json, int indent = 2) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace) + '\n';
}

// Integers from stored JSON. The library's own conversions cut fractions and high bits off without a word.
class BadNumber : public Error {
 public:
  BadNumber() : Error(Fault::file, "a number in it is out of range") {}
};

/// Throws BadNumber unless `json` is an integer that `Integer` can hold.
template <class Integer = int, class AnyJson>
Integer whole_number(const AnyJson& json) {
  const bool fits = json.is_number_unsigned()
                        ? std::in_range<Integer>(json.template get<std::uint64_t>())
                        : json.is_number_integer() && std::in_range<Integer>(json.template get<std::int64_t>());
  if (!fits) throw BadNumber();
  return json.template get<Integer>();
}

template <class Integer = int, class AnyJson>
Integer whole_number_or_zero(const AnyJson& object, const char* key) {
  return object.contains(key) ? whole_number<Integer>(object.at(key)) : 0;
}

}  // namespace covsat::internal
