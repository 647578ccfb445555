#include "formats/rules/modelling.hpp"

#include <cassert>

#include "base/text/text.hpp"
#include "formats/rules/rule_parser.hpp"

namespace covsat::internal {

int add_own_parameter(ModelBuilder& builder, Parameter parameter, bool is_conditional) {
  if (is_conditional && !parameter.values.empty()) {
    if (std::ranges::count(parameter.values, "", &Value::text) > 0) {
      throw Error(Fault::model, parameter.where,
                  quote(parameter.name) + " is blank where it does not apply, so it cannot have an empty value");
    }
    parameter.values.push_back({.is_blank = true});
  }
  if (!parameter.is_version) try_numbers(parameter);
  return builder.add(std::move(parameter));
}

void add_condition(ModelBuilder& builder, int parameter, const Excerpt& condition) {
  read_single_rule(builder, condition);
  const Parameter& conditional = builder.model().parameters[parameter];
  assert(conditional.values.back().is_blank);
  Constraint& rule = builder.model().constraints.back();
  if (std::ranges::count(rule.expression.nodes(), parameter, &Node::parameter) > 0)
    throw Error(Fault::constraints, rule.where,
                "the condition of " + quote(conditional.name) + " names that parameter itself");
  const int holds = rule.expression.root();
  const int applies = rule.expression.has_value(parameter, conditional.size(), conditional.size() - 1, false);
  rule.expression.combine(Op::same, {holds, applies});
  rule.text = conditional.name + " applies only when " + rule.text;
}

}  // namespace covsat::internal
