#include "formats/models/uvl/uvl_rules.hpp"

#include <functional>
#include <numeric>

#include "base/text/text.hpp"
#include "formats/building/feature_tree.hpp"

namespace covsat::internal {
namespace {

constexpr int kOne = -1;

/// top / (bottom * scale), where the first two are nodes.
struct Quantity {
  int top;
  int bottom = kOne;
  std::int64_t scale = 1;
};

/// Each text that a term can be, with the condition for that.
using TextCases = std::vector<std::pair<std::string, int>>;

class UvlTranslation {
 public:
  UvlTranslation(const std::string& prefix, const PlacedFeatures& features, const Model& model)
      : prefix_(prefix), features_(features), model_(model) {}

  Expression run(const UvlTerm& rule) {
    where_ = rule.where;
    if (const int root = condition(rule); root != out_.root()) out_.combine(Op::all, {root});
    return std::move(out_);
  }

 private:
  using Kind = UvlTerm::Kind;
  struct Reference {
    const PlacedFeature* feature;
    const UvlTerm* attribute;  // null if it is to the feature itself
  };

  [[noreturn]] static void fail(const UvlTerm& term, const std::string& message) {
    throw Error(Fault::constraints, term.where, message);
  }

  [[nodiscard]] Reference look_up(const UvlTerm& term) const {
    const std::string name = prefix_ + term.text;
    if (const auto found = features_.find(name); found != features_.end()) return {&found->second, nullptr};
    for (std::size_t dot = name.rfind('.'); dot != std::string::npos && dot > 0; dot = name.rfind('.', dot - 1)) {
      const auto owner = features_.find(name.substr(0, dot));
      if (owner == features_.end()) continue;
      const auto& attributes = owner->second.written->attributes;
      if (const auto found = attributes.find(name.substr(dot + 1)); found != attributes.end())
        return {&owner->second, &found->second};
      fail(term, fmt::format("{} has no attribute {} that is a number or a string", quote(owner->first),
                             quote(name.substr(dot + 1))));
    }
    fail(term, "unknown feature " + quote(term.text) + suggestion(name, model_.parameter_names()));
  }

  int condition(const UvlTerm& term) {
    if (term.kind == Kind::name) {
      if (look_up(term).attribute != nullptr) fail(term, "an attribute must be compared with something");
      return is_selected(out_, look_up(term).feature->selection);
    }
    for (const char* sign : {"==", "!=", "<", "<=", ">", ">="}) {
      if (term.is(sign)) return is_text(term.operands[0]) ? compare_texts(term) : compare_numbers(term);
    }
    if (!term.is("!") && !term.is("&") && !term.is("|") && !term.is("=>") && !term.is("<=>"))
      fail(term, "expected a condition, but found " + quote(term.text));
    std::vector<int> operands;
    for (const UvlTerm& operand : term.operands) operands.push_back(condition(operand));
    if (term.is("!") || term.is("=>")) operands[0] = out_.negation(operands[0]);
    if (term.is("!")) return operands[0];
    return out_.combine(term.is("&") ? Op::all : term.is("<=>") ? Op::same : Op::any, std::move(operands));
  }

  [[nodiscard]] bool is_text(const UvlTerm& term) const {
    if (term.kind != Kind::name) return term.kind == Kind::string;
    const auto [feature, attribute] = look_up(term);
    return attribute != nullptr ? attribute->kind == Kind::string : feature->written->type == "String";
  }

  TextCases texts(const UvlTerm& term) {
    if (!is_text(term)) fail(term, "expected a string, but found " + quote(term.text));
    if (term.kind == Kind::string) return {{term.text, out_.truth(true)}};
    const auto [feature, attribute] = look_up(term);
    if (attribute != nullptr) return {{attribute->text, out_.truth(true)}};
    const Parameter& parameter = model_.parameters[feature->value];
    TextCases cases;
    for (int value = 0; value < parameter.size(); ++value)
      cases.emplace_back(parameter.values[value].text, out_.has_value(feature->value, parameter.size(), value));
    return cases;
  }

  int compare_texts(const UvlTerm& term) {
    if (!term.is("==") && !term.is("!=")) fail(term, "strings can be compared only by == and !=");
    const TextCases left = texts(term.operands[0]);
    std::vector<int> ways;
    for (const auto& [text, holds] : texts(term.operands[1])) {
      if (const auto same = std::ranges::find(left, text, &TextCases::value_type::first); same != left.end())
        ways.push_back(out_.combine(Op::all, {same->second, holds}));
    }
    const int are_equal = out_.combine(Op::any, std::move(ways));
    return term.is("==") ? are_equal : out_.negation(are_equal);
  }

  int times(int left, int right) {
    return left == kOne ? right : right == kOne ? left : out_.combine(Op::product, {left, right});
  }
  int scaled(int node, std::int64_t factor) { return factor == 1 ? node : times(node, out_.constant(factor)); }

  [[nodiscard]] std::int64_t joint_scale(std::int64_t first, std::int64_t second) const {
    constexpr std::int64_t kFinest = 1'000'000'000;
    if (first > kFinest / second) throw Error(Fault::limit, where_, "this arithmetic needs more than nine decimals");
    return first * second;
  }

  /// Gives both the same bottom and scale.
  void align(Quantity& left, Quantity& right) {
    const std::int64_t scale = joint_scale(left.scale / std::gcd(left.scale, right.scale), right.scale);
    const int bottom = times(left.bottom, right.bottom);
    const int left_top = times(scaled(left.top, scale / left.scale), right.bottom);
    right = {times(scaled(right.top, scale / right.scale), left.bottom), bottom, scale};
    left = {left_top, bottom, scale};
  }

  /// As everywhere, a comparison with a division by zero is false.
  int compare_numbers(const UvlTerm& term) {
    Quantity left = quantity(term.operands[0]);
    Quantity right = quantity(term.operands[1]);
    align(left, right);
    if (term.text.starts_with('>')) std::swap(left, right);
    if (left.bottom != kOne) {  // which may be negative
      left.top = times(out_.combine(Op::difference, {left.top, right.top}), left.bottom);
      right.top = out_.constant(0);
    }
    const Op op = term.is("==") || term.is("!=") ? Op::equal : term.text.size() == 1 ? Op::less : Op::at_most;
    const int plain = out_.combine(op, {left.top, right.top});
    std::vector<int> needs{term.is("!=") ? out_.negation(plain) : plain};
    for (const int divisor : std::exchange(divisors_, {})) needs.push_back(is_not_zero(divisor));
    return out_.combine(Op::all, std::move(needs));
  }

  int is_not_zero(int node) { return out_.negation(out_.combine(Op::equal, {node, out_.constant(0)})); }

  Quantity constant(const UvlTerm& number) {
    if (number.kind != Kind::number) fail(number, "expected a number, but found " + quote(number.text));
    const auto [top, scale] = decimal_fraction(number.text, number.where);
    return {out_.constant(top), kOne, scale};
  }

  Quantity while_selected(const PlacedFeature& feature, Quantity amount) {
    return {times(amount.top, out_.parameter(feature.selection)), kOne, amount.scale};
  }

  Quantity divided(const Quantity& left, const Quantity& right) {
    divisors_.push_back(right.top);
    return {times(scaled(left.top, right.scale), right.bottom), times(left.bottom, right.top), left.scale};
  }

  /// `sum(attribute)` and `avg(attribute)`, over the whole model or under a feature that is named first or second.
  Quantity aggregate(const UvlTerm& call) {
    const auto is_name = [](const UvlTerm& operand) { return operand.kind == Kind::name; };
    if (call.operands.empty() || call.operands.size() > 2 || !std::ranges::all_of(call.operands, is_name))
      fail(call, call.text + " takes the name of an attribute, and perhaps that of a feature");
    const bool has_root_first = call.operands.size() == 2 && !features_.contains(prefix_ + call.operands[1].text);
    const UvlTerm& name = call.operands[has_root_first ? 1 : 0];
    const PlacedFeature* root =
        call.operands.size() == 2 ? look_up(call.operands[has_root_first ? 0 : 1]).feature : nullptr;
    std::vector<Quantity> amounts;
    std::vector<int> selections;
    std::int64_t scale = 1;
    for (const auto& [full_name, feature] : features_) {
      const auto attribute = feature.written->attributes.find(name.text);
      if (attribute == feature.written->attributes.end() || !full_name.starts_with(prefix_)) continue;
      if (root != nullptr && (feature.selection < root->selection || feature.selection >= root->end_of_subtree))
        continue;
      scale = std::max(scale, amounts.emplace_back(while_selected(feature, constant(attribute->second))).scale);
      selections.push_back(out_.parameter(feature.selection));
    }
    if (amounts.empty()) fail(name, "no feature here has the attribute " + quote(name.text));
    std::vector<int> terms;
    for (const Quantity& amount : amounts) terms.push_back(scaled(amount.top, scale / amount.scale));
    const Quantity total{sum_of(out_, terms), kOne, scale};
    return call.is("sum") ? total : divided(total, {sum_of(out_, selections)});
  }

  Quantity length(const UvlTerm& text) {
    const TextCases cases = texts(text);
    if (cases.size() > 1) fail(text, "len is not supported for a String feature with several values");
    return {out_.constant(std::ranges::count_if(cases[0].first, std::not_fn(continues_character)))};
  }

  Quantity rounded(const UvlTerm& call) {
    Quantity amount = quantity(call.operands[0]);
    const int sign = call.is("floor") ? 1 : -1;
    const int top = scaled(amount.top, sign);
    const int bottom = times(amount.bottom, out_.constant(amount.scale));
    const int rest = out_.combine(Op::sum, {out_.combine(Op::remainder, {top, bottom}), bottom});
    const int multiple = out_.combine(Op::difference, {top, out_.combine(Op::remainder, {rest, bottom})});
    return {scaled(out_.combine(Op::quotient, {multiple, bottom}), sign)};
  }

  Quantity quantity(const UvlTerm& term) {
    if (term.kind == Kind::name) {
      const auto [feature, attribute] = look_up(term);
      if (is_text(term) || (attribute == nullptr && feature->value < 0)) fail(term, quote(term.text) + " is no number");
      if (attribute != nullptr) return while_selected(*feature, constant(*attribute));
      return {out_.parameter(feature->value), kOne, feature->scale};
    }
    if (term.kind != Kind::operation) return constant(term);
    if (term.is("sum") || term.is("avg")) return aggregate(term);
    if (term.is("len") || term.is("floor") || term.is("ceil")) {
      if (term.operands.size() != 1) fail(term, term.text + " takes one argument");
      return term.is("len") ? length(term.operands[0]) : rounded(term);
    }
    if (!term.is("+") && !term.is("-") && !term.is("*") && !term.is("/"))
      fail(term, "expected a number, but found " + quote(term.text));
    Quantity left = quantity(term.operands[0]);
    Quantity right = quantity(term.operands[1]);
    if (term.is("/")) return divided(left, right);
    if (term.is("*"))
      return {times(left.top, right.top), times(left.bottom, right.bottom), joint_scale(left.scale, right.scale)};
    align(left, right);
    return {out_.combine(term.is("+") ? Op::sum : Op::difference, {left.top, right.top}), left.bottom, left.scale};
  }

  const std::string& prefix_;
  const PlacedFeatures& features_;
  const Model& model_;
  Position where_;
  Expression out_;
  std::vector<int> divisors_;  // of the comparison under way
};

}  // namespace

std::pair<std::int64_t, std::int64_t> decimal_fraction(const std::string& text, const Position& where) {
  constexpr std::int64_t kLargest = 1'000'000'000'000;
  std::string digits = text;
  std::int64_t scale = 1;
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(digits.find_last_not_of('0') + 1).erase(point, 1);
    for (std::size_t decimal = point; decimal < digits.size() && scale <= kLargest; ++decimal) scale *= 10;
  }
  const std::int64_t top = parse_integer(digits).value_or(kLargest + 1);
  if (top > kLargest || top < -kLargest || scale > kLargest)
    throw Error(Fault::limit, where, quote(text) + " has more than twelve digits");
  return {top, scale};
}

Expression translate_uvl_rule(const UvlTerm& rule, const std::string& prefix, const PlacedFeatures& features,
                              const Model& model) {
  return UvlTranslation(prefix, features, model).run(rule);
}

}  // namespace covsat::internal
