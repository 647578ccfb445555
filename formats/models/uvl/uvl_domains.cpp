// Which values a typed feature can have. UVL declares none, so they are read off the constraints.
#include <cmath>

#include "base/text/text.hpp"
#include "formats/building/model_builder.hpp"
#include "formats/models/uvl/uvl_rules.hpp"

namespace covsat::internal {
namespace {

/// At least the values that are possible: some listed ones, or else a range.
struct Confinement {
  std::optional<std::vector<std::string>> listed = {};
  long double least = -INFINITY;
  long double most = INFINITY;
};

Confinement confine_by_comparison(const SyntaxTree& rule, const Term& term, const std::string& name, bool is_text) {
  const auto is_feature = [&](int side) {
    return is_reference(rule.terms[side]) && rule.terms[side].token.text == name;
  };
  const bool is_mirrored = is_feature(term.operands[1]);
  const Term& other = rule.terms[term.operands[is_mirrored ? 0 : 1]];
  if (!is_feature(term.operands[is_mirrored ? 1 : 0]) || other.op != Operator::none) return {};
  if (other.token.kind != (is_text ? Token::Kind::string : Token::Kind::number)) return {};
  const long double limit = parse_number(other.token.text).value_or(0);
  if (term.op == Operator::equal) return {std::vector{other.token.text}, std::ceil(limit), std::floor(limit)};
  if (is_text) return {};
  const bool is_strict = term.op == Operator::less || term.op == Operator::greater;
  if ((term.op == Operator::less || term.op == Operator::at_most) != is_mirrored)
    return {.most = is_strict ? std::ceil(limit) - 1 : std::floor(limit)};
  return {.least = is_strict ? std::floor(limit) + 1 : std::ceil(limit)};
}

void narrow(Confinement& one, const Confinement& other) {
  if (!one.listed) one.listed = other.listed;
  one.least = std::max(one.least, other.least);
  one.most = std::min(one.most, other.most);
}

void widen(Confinement& one, const Confinement& other) {
  if (!other.listed) one.listed.reset();
  if (one.listed) one.listed->insert(one.listed->end(), other.listed->begin(), other.listed->end());
  one.least = std::min(one.least, other.least);
  one.most = std::max(one.most, other.most);
}

Confinement confine(const SyntaxTree& rule, const std::string& name, bool is_text) {
  std::vector<Confinement> by_term;
  for (const Term& term : rule.terms) {
    Confinement own;
    if (term.op == Operator::all || term.op == Operator::any) {
      own = std::move(by_term[term.operands[0]]);
      (term.op == Operator::all ? narrow : widen)(own, by_term[term.operands[1]]);
    } else if (term.op == Operator::implies) {
      const Term& premise = rule.terms[term.operands[0]];
      if (is_reference(premise) && premise.token.text == name) own = std::move(by_term[term.operands[1]]);
    } else if (term.op == Operator::equal || orders(term.op)) {
      own = confine_by_comparison(rule, term, name, is_text);
    }
    by_term.push_back(std::move(own));
  }
  return std::move(by_term.back());
}

}  // namespace

std::vector<std::string> values_of_typed_feature(const UvlFeature& feature,
                                                 const std::vector<std::pair<const SyntaxTree*, std::string>>& rules) {
  constexpr long double kLargest = 1e15L;
  const bool is_text = feature.type == "String";
  Confinement all;
  for (const auto& [rule, name] : rules) narrow(all, confine(*rule, name, is_text));
  std::vector<std::string> values;
  for (const std::string& text : all.listed.value_or(std::vector<std::string>{})) {
    const auto is_same = [&](const std::string& one) {
      return is_text ? one == text : parse_number(one) == parse_number(text);
    };
    const bool is_of_type = feature.type != "Integer" || std::fmod(parse_number(text).value_or(0), 1.0L) == 0;
    if (is_of_type && std::ranges::none_of(values, is_same)) values.push_back(text);
  }
  if (!all.listed && feature.type == "Integer" && all.least > -kLargest && all.least <= all.most &&
      all.most < kLargest) {
    Parameter range{.name = feature.name, .where = feature.where};
    add_range(range, static_cast<std::int64_t>(all.least), static_cast<std::int64_t>(all.most), 1);
    for (const Value& value : range.values) values.push_back(value.text);
  }
  if (!values.empty()) return values;
  const std::string example = feature.type == "Integer" ? "{0} >= 1 & {0} <= 5"
                              : is_text                 ? "{0} == 'a' | {0} == 'b'"
                                                        : "{0} == 0.5 | {0} == 1.5";
  throw Error(Fault::model, feature.where,
              fmt::format("the {} feature {} has no finite set of values; give it one by a constraint such as {}",
                          feature.type, quote(feature.name), replace_all(example, "{0}", feature.name)));
}

}  // namespace covsat::internal
