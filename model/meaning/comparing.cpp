#include "model/meaning/comparing.hpp"

#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

std::size_t next_character(std::string_view text, std::size_t place) {
  do {
    ++place;
  } while (place < text.size() && continues_character(text[place]));
  return place;
}

/// `*` is any run of characters and `?` is one. Only the last star ever needs to take more.
bool matches_pattern(std::string_view text, std::string_view pattern) {
  std::size_t in_text = 0;
  std::size_t in_pattern = 0;
  std::optional<std::size_t> after_star;
  std::size_t star_end = 0;
  while (in_text < text.size()) {
    const char wanted = in_pattern < pattern.size() ? pattern[in_pattern] : '\0';
    if (wanted == '*') {
      after_star = ++in_pattern;
      star_end = in_text;
    } else if (wanted == '?' || wanted == text[in_text]) {
      in_text = wanted == '?' ? next_character(text, in_text) : in_text + 1;
      ++in_pattern;
    } else if (after_star) {
      in_pattern = *after_star;
      in_text = star_end = next_character(text, star_end);
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*', in_pattern) == std::string_view::npos;
}

}  // namespace

bool compare(Comparator comparator, const Place& left, const Place& right) {
  if (comparator == Comparator::equal || comparator == Comparator::unequal) {
    const bool are_equal = left.kind != Place::Kind::blank && left.kind == right.kind && left.key == right.key;
    return are_equal == (comparator == Comparator::equal);
  }
  if (left.kind != Place::Kind::within || right.kind != Place::Kind::within) return false;
  if (comparator == Comparator::like) return matches_pattern(left.key, right.key);
  const int order = left.key.compare(right.key);
  if (order == 0) return comparator == Comparator::at_most || comparator == Comparator::at_least;
  return (order < 0) == (comparator == Comparator::less || comparator == Comparator::at_most);
}

/// Where case is ignored, text sorts in upper case, as in PICT: there "a_b" comes after "aab".
std::string Places::text_key(std::string_view text) const {
  std::string key = model_.key(text);
  for (char& c : key) c = model_.ignores_case && is_letter(c) ? static_cast<char>(c & ~' ') : c;
  return key;
}

Place Places::place_by_spelling(Type type, std::string_view text) const {
  if (type == Type::text) return {Place::Kind::within, text_key(text)};
  std::optional<std::string> key = order_key(type, text);
  if (!key && is_dated(type)) key = order_key(Type::date, text);
  return key ? Place{Place::Kind::within, std::move(*key)} : Place{Place::Kind::outside, text_key(text)};
}

std::map<std::string, Place> Places::places_as_listed(int listing) const {
  std::map<std::string, Place> places;
  for (const std::string_view text : model_.parameters[listing].ordinary_values(Type::ordered))
    places.emplace(text_key(text), Place{Place::Kind::within, fmt::format("{:06}", places.size())});
  return places;
}

const std::vector<Place>& Places::of_values(const Comparison& comparison, int parameter) {
  const auto [entry, is_new] =
      known_.try_emplace({parameter, comparison.type, comparison.listing, comparison.skips_placeholders});
  if (!is_new) return entry->second;
  // Two parameters may write their dates differently.
  const Type own = model_.parameters[parameter].type;
  const Type type =
      is_dated(comparison.type) && (own == Type::date_dmy || own == Type::date_mdy) ? own : comparison.type;
  const bool is_listed = comparison.type == Type::ordered;
  const auto listed = is_listed ? places_as_listed(comparison.listing) : std::map<std::string, Place>{};
  for (const Value& value : model_.parameters[parameter].values) {
    Place& place = entry->second.emplace_back();
    if (value.is_blank) continue;
    if (!is_listed) {
      place = place_by_spelling(type, value.text);
      if (comparison.skips_placeholders && is_placeholder(value.text, Type::text)) place.kind = Place::Kind::outside;
    } else if (const auto found = listed.find(text_key(value.text)); found != listed.end()) {
      place = found->second;
    } else {
      place = {Place::Kind::outside, text_key(value.text)};
    }
  }
  return entry->second;
}

Place Places::of_literal(const Comparison& comparison) const {
  if (comparison.type != Type::ordered) return place_by_spelling(comparison.type, comparison.literal);
  return places_as_listed(comparison.listing)[text_key(comparison.literal)];
}

Bits Places::values_that_hold(const Comparison& comparison, const Place& right) {
  const std::vector<Place>& places = of_values(comparison, comparison.parameter);
  Bits values(words_for(count_of(places)));
  for (int value = 0; value < count_of(places); ++value) {
    if (compare(comparison.comparator, places[value], right)) set_bit(values.data(), value);
  }
  return values;
}

}  // namespace covsat::internal
