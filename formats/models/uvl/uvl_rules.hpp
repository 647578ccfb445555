// UVL's constraints speak of features and attributes. Here they are put in terms of parameters, to be typed like any
// other rule. An attribute counts as 0 where its feature is not selected.
#pragma once

#include "formats/building/model_builder.hpp"
#include "formats/models/uvl/uvl_syntax.hpp"

namespace covsat::internal {

/// One of the copies of a feature that has a cardinality.
struct FeatureCopy {
  int container;  // the parameter of that feature
  int number;     // from 1
  int selection;  // its own parameter
};

/// A feature that is in the model.
struct PlacedFeature {
  const UvlFeature* written;
  std::vector<FeatureCopy> copies;  // that it is, or lies in
  int selection = -1;               // its parameter
  int value = -1;                   // the parameter for the value of a typed feature
  int end_of_subtree = 0;           // the parameter after its descendants'
};

/// By the name that rules use. Under a cardinality, one name has several.
using PlacedFeatures = std::map<std::string, std::vector<PlacedFeature>>;

/// A rule on copied features holds in each selected copy. The names in a rule of an imported file stand after `prefix`.
void add_uvl_rule(ModelBuilder& builder, const SyntaxTree& rule, const std::string& prefix,
                  const PlacedFeatures& features);

/// The values to which the rules plainly confine a typed feature, as by `x >= 1 & x <= 5` or `x == 'a' | x == 'b'`.
/// Each rule comes with the feature's name as it would write it. Refuses a feature that they do not confine.
std::vector<std::string> values_of_typed_feature(const UvlFeature& feature,
                                                 const std::vector<std::pair<const SyntaxTree*, std::string>>& rules);

inline bool is_reference(const Term& term) {
  return term.op == Operator::none && (term.token.kind == Token::Kind::word || term.token.kind == Token::Kind::name);
}

}  // namespace covsat::internal
