// What a comparison by type says of values, from their spellings. This one `compare` serves every type and dialect.
#pragma once

#include <map>
#include <tuple>

#include "model/model.hpp"

namespace covsat::internal {

/// Where a value stands in an order.
struct Place {
  enum class Kind : std::uint8_t {
    blank,    // unequal to everything
    outside,  // equal to the same spelling, and neither below nor above anything
    within,
  };

  Kind kind = Kind::blank;
  std::string key = {};
};

bool compare(Comparator comparator, const Place& left, const Place& right);

/// The places of values, each worked out once.
class Places {
 public:
  explicit Places(const Model& model) : model_(model) {}

  /// Of each value of one of the comparison's parameters. The list stays where it is.
  const std::vector<Place>& of_values(const Comparison& comparison, int parameter);
  [[nodiscard]] Place of_literal(const Comparison& comparison) const;

  /// The values of the comparison's parameter for which it holds, with `right` on the other side.
  Bits values_that_hold(const Comparison& comparison, const Place& right);

 private:
  [[nodiscard]] std::string text_key(std::string_view text) const;
  [[nodiscard]] Place place_by_spelling(Type type, std::string_view text) const;
  /// By `text_key`.
  [[nodiscard]] std::map<std::string, Place> places_as_listed(int listing) const;

  const Model& model_;
  std::map<std::tuple<int, Type, int, bool>, std::vector<Place>> known_;
};

}  // namespace covsat::internal
