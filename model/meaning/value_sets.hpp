// The first step from a typed rule toward clauses: each comparison by type becomes sets of values.
#pragma once

#include "model/meaning/comparing.hpp"

namespace covsat::internal {

class ValueSets {
 public:
  explicit ValueSets(const Model& model) : places_(model) {}

  /// The same rule without `Op::typed`. What it returns may change with the next call.
  const Expression& of(const Expression& rule);

 private:
  int add_cases(const Comparison& comparison);

  Places places_;
  Expression lowered_;
};

}  // namespace covsat::internal
