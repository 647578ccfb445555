// The types of values. A value keeps its spelling, and its type says how two spellings compare.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/text/choices.hpp"

namespace covsat::internal {

enum class Type : std::uint8_t {
  text,
  boolean,
  integer,
  decimal,
  version,
  date,  // whose spelling leaves no doubt
  date_dmy,
  date_mdy,
  ordered,  // as listed
};

inline const Choices<Type> kTypes{
    {"boolean", Type::boolean},   {"integer", Type::integer}, {"decimal", Type::decimal},
    {"version", Type::version},   {"date", Type::date},       {"date-dmy", Type::date_dmy},
    {"date-mdy", Type::date_mdy}, {"ordered", Type::ordered}, {"text", Type::text}};

constexpr bool is_numeric(Type type) { return type == Type::integer || type == Type::decimal; }
constexpr bool is_dated(Type type) { return type == Type::date || type == Type::date_dmy || type == Type::date_mdy; }

/// Bytes that sort as the values of the type do, or nothing for text that has no place among them. Text and ordered
/// values are their own keys here, since their order is the model's to say.
std::optional<std::string> order_key(Type type, std::string_view text);

/// Whether every one has a place.
bool are_all(Type type, std::span<const std::string_view> texts);

/// Whether it stands for "no value" among values of this type, as NA does. Among words, "none" is a word like any
/// other.
bool is_placeholder(std::string_view text, Type type);

/// The type that the values of the parameter `name` show; text where they leave a doubt. They hold no placeholder.
Type infer_type(std::string_view name, std::span<const std::string_view> texts);

/// Such as 007, which may be a number or a code.
bool has_leading_zero(std::string_view text);

}  // namespace covsat::internal
