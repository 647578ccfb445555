// What the readers of feature models share: features as parameters with the values 0 and 1, and the tree as rules.
#pragma once

#include "formats/building/model_builder.hpp"

namespace covsat::internal {

class FeatureTree {
 public:
  static constexpr int kNoParent = -1;
  static constexpr int kAny = std::numeric_limits<int>::max();

  /// Abstract features are auxiliary, unless `covers_all`.
  FeatureTree(ModelBuilder& builder, bool covers_all) : builder_(builder), covers_all_(covers_all) {}

  /// Returns its parameter. A feature implies its parent, and the root is always selected.
  int add(const std::string& name, int parent, bool is_abstract, const Position& where);
  /// The same for a feature whose selection is shown by another parameter, which has its name.
  int add_hidden(const std::string& name, int parent, const Position& where);
  /// With its parent, from `least` to `most` of the children are selected.
  void add_group(int parent, const std::vector<int>& children, int least, int most, const Position& where);

  /// Refuses a model of abstract features alone.
  Model finish();

 private:
  int add_parameter(const std::string& feature, Parameter parameter, int parent);
  Expression& new_rule(std::string text, const Position& where);
  [[nodiscard]] const std::string& name_of(int parameter) const { return builder_.model().parameters[parameter].name; }

  ModelBuilder& builder_;
  bool covers_all_;
};

inline int is_selected(Expression& expression, int parameter, bool selected = true) {
  return expression.has_value(parameter, 2, selected ? 1 : 0);
}

/// The sum of some terms, nested so that it stays shallow.
int sum_of(Expression& expression, std::span<const int> terms);

/// That at most one of the conditions holds.
int at_most_one_of(Expression& expression, const std::vector<int>& conditions);

}  // namespace covsat::internal
