#include "formats/building/feature_tree.hpp"

#include "base/text/text.hpp"

namespace covsat::internal {

int sum_of(Expression& expression, std::span<const int> terms) {
  constexpr std::size_t kLongestChain = 256;  // a chain pairs each partial sum with one term, which is cheapest
  if (terms.size() <= 1) return terms.empty() ? expression.constant(0) : terms[0];
  const std::size_t split = terms.size() <= kLongestChain ? terms.size() - 1 : terms.size() / 2;
  const int left = sum_of(expression, terms.first(split));
  return expression.combine(Op::sum, {left, sum_of(expression, terms.subspan(split))});
}

int at_most_one_of(Expression& expression, const std::vector<int>& conditions) {
  std::vector<int> denials;
  std::vector<int> pairs;
  for (const int condition : conditions) {
    const int denial = expression.negation(condition);
    for (const int earlier : denials) pairs.push_back(expression.combine(Op::any, {earlier, denial}));
    denials.push_back(denial);
  }
  return expression.combine(Op::all, std::move(pairs));
}

Expression& FeatureTree::new_rule(std::string text, const Position& where) {
  return builder_.model().constraints.emplace_back(Constraint{{}, std::move(text), where}).expression;
}

int FeatureTree::add_parameter(const std::string& feature, Parameter parameter, int parent) {
  const Position where = parameter.where;
  if (const int known = builder_.find(parameter.name); known >= 0) {
    throw Error(Fault::model, where,
                fmt::format("the feature {} is already declared on line {}", quote(feature),
                            builder_.model().parameters[known].where.line));
  }
  parameter.values = {{"0"}, {"1"}};
  const int added = builder_.add(std::move(parameter));
  builder_.model().features.push_back({feature, added});
  Expression& rule = new_rule(feature + (parent == kNoParent ? " is the root" : " needs " + name_of(parent)), where);
  std::vector<int> alternatives{is_selected(rule, added, parent == kNoParent)};
  if (parent != kNoParent) alternatives.push_back(is_selected(rule, parent));
  rule.combine(Op::any, std::move(alternatives));
  return added;
}

int FeatureTree::add(const std::string& name, int parent, bool is_abstract, const Position& where) {
  const Role role = is_abstract && !covers_all_ ? Role::auxiliary : Role::input;
  return add_parameter(name, {.name = name, .role = role, .where = where}, parent);
}

int FeatureTree::add_hidden(const std::string& name, int parent, const Position& where) {
  return add_parameter(name, {.name = name + ".selected", .role = Role::auxiliary, .where = where}, parent);
}

void FeatureTree::add_group(int parent, const std::vector<int>& children, int least, int most, const Position& where) {
  constexpr int kLargestPairwiseGroup = 1000;
  const int count = count_of(children);
  const auto selections = [&](Expression& rule) {
    std::vector<int> nodes;
    for (const int child : children) nodes.push_back(is_selected(rule, child));
    return nodes;
  };
  const auto total = [&](Expression& rule) {
    std::vector<int> terms;
    for (const int child : children) terms.push_back(rule.parameter(child));
    return sum_of(rule, terms);
  };
  if (least > 0) {
    const std::string needed = count == 1 ? name_of(children[0]) : fmt::format("at least {} of its group", least);
    Expression& rule = new_rule(name_of(parent) + " needs " + needed, where);
    const int enough = least == 1       ? rule.combine(Op::any, selections(rule))
                       : least == count ? rule.combine(Op::all, selections(rule))
                                        : rule.combine(Op::at_most, {rule.constant(least), total(rule)});
    rule.combine(Op::any, {is_selected(rule, parent, false), enough});
  }
  if (most >= count) return;
  Expression& rule = new_rule(fmt::format("{} has at most {} of its group", name_of(parent), most), where);
  if (most == 1 && count <= kLargestPairwiseGroup) {
    at_most_one_of(rule, selections(rule));
  } else {
    rule.combine(Op::at_most, {total(rule), rule.constant(most)});
  }
}

Model FeatureTree::finish() {
  Model model = builder_.finish();
  if (model.inputs().empty())
    throw Error(Fault::model, model.where, "every feature is abstract; --all-features covers those too");
  return model;
}

}  // namespace covsat::internal
