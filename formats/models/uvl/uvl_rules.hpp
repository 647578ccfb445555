// The meaning of UVL's constraints. An attribute counts as 0 where its feature is not selected, and numbers are exact
// fractions.
#pragma once

#include "formats/models/uvl/uvl_syntax.hpp"
#include "model/model.hpp"

namespace covsat::internal {

/// A feature that is in the model.
struct PlacedFeature {
  const UvlFeature* written;
  int selection;           // its parameter
  int value = -1;          // the parameter for the value of a typed feature
  std::int64_t scale = 1;  // by which that parameter's numbers are divided
  int end_of_subtree = 0;  // the parameter after its descendants'
};
using PlacedFeatures = std::map<std::string, PlacedFeature>;

/// The names in a rule of an imported file stand after `prefix`.
Expression translate_uvl_rule(const UvlTerm& rule, const std::string& prefix, const PlacedFeatures& features,
                              const Model& model);

/// The values to which the rules plainly confine a typed feature, as by `x >= 1 & x <= 5` or `x == 'a' | x == 'b'`.
/// Each rule comes with the feature's name as it would write it. Refuses a feature that they do not confine.
std::vector<std::string> values_of_typed_feature(const UvlFeature& feature,
                                                 const std::vector<std::pair<const UvlTerm*, std::string>>& rules);

/// "-2.50" as -25 and 10.
std::pair<std::int64_t, std::int64_t> decimal_fraction(const std::string& text, const Position& where);

}  // namespace covsat::internal
