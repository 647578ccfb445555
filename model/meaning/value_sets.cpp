#include "model/meaning/value_sets.hpp"

namespace covsat::internal {

/// For each value of the first parameter: it has another, or the second has one that fits.
int ValueSets::add_cases(const Comparison& comparison) {
  const std::vector<Place>& firsts = places_.of_values(comparison, comparison.parameter);
  const std::vector<Place>& seconds = places_.of_values(comparison, comparison.other);
  std::vector<int> cases;
  for (int first = 0; first < count_of(firsts); ++first) {
    Bits fitting(words_for(count_of(seconds)));
    for (int second = 0; second < count_of(seconds); ++second) {
      if (compare(comparison.comparator, firsts[first], seconds[second])) set_bit(fitting.data(), second);
    }
    const int is_another = lowered_.has_value(comparison.parameter, count_of(firsts), first, false);
    cases.push_back(lowered_.combine(Op::any, {is_another, lowered_.member(comparison.other, std::move(fitting))}));
  }
  return lowered_.combine(Op::all, std::move(cases));
}

const Expression& ValueSets::of(const Expression& rule) {
  if (rule.comparisons().empty()) return rule;
  lowered_ = {};
  std::vector<int> lowered_node;
  for (const Node& node : rule.nodes()) {
    if (node.op != Op::typed) {
      std::vector<int> operands;
      for (const int operand : node.operands) operands.push_back(lowered_node[operand]);
      lowered_node.push_back(lowered_.copy(rule, node, std::move(operands)));
    } else if (const Comparison& comparison = rule.comparison_of(node); comparison.other >= 0) {
      lowered_node.push_back(add_cases(comparison));
    } else {
      lowered_node.push_back(
          lowered_.member(comparison.parameter, places_.values_that_hold(comparison, places_.of_literal(comparison))));
    }
  }
  return lowered_;
}

}  // namespace covsat::internal
