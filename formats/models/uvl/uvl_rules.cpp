#include "formats/models/uvl/uvl_rules.hpp"

#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "formats/rules/rule_typing.hpp"

namespace covsat::internal {
namespace {

/// By container, the copy that a rule is about.
using CopyChoice = std::map<int, FeatureCopy>;

/// A feature, and the attribute of it if one is named.
struct Reference {
  const std::vector<PlacedFeature>* placements = nullptr;
  std::string attribute = {};
};

Reference find_reference(const PlacedFeatures& features, const std::string& name) {
  for (std::size_t end = name.size(); end != std::string::npos && end > 0; end = name.rfind('.', end - 1)) {
    if (const auto found = features.find(name.substr(0, end)); found != features.end())
      return {&found->second, name.substr(std::min(end + 1, name.size()))};
  }
  return {};
}

bool lies_in(const PlacedFeature& feature, const CopyChoice& choice) {
  return std::ranges::all_of(feature.copies, [&](const FeatureCopy& copy) {
    const auto chosen = choice.find(copy.container);
    return chosen == choice.end() || chosen->second.number == copy.number;
  });
}

class UvlTranslation {
 public:
  UvlTranslation(const Model& model, const SyntaxTree& rule, const std::string& prefix, const PlacedFeatures& features,
                 const CopyChoice& choice)
      : model_(model), rule_(rule), prefix_(prefix), features_(features), choice_(choice) {}

  SyntaxTree run() {
    for (const Term& term : rule_.terms) {
      place_ = term.token.offset;
      const bool has_division = term.op == Operator::division ||
                                std::ranges::any_of(term.operands, [&](int operand) { return divides_[operand]; });
      divides_.push_back(has_division);
      translated_.push_back(term.op == Operator::none ? -1 : translate(term));
    }
    int root = condition(rule_.root());
    // The first copy is there wherever any is, so what a rule says of it holds outright.
    for (const auto& [container, copy] : choice_) {
      if (copy.number > 1) root = join(Operator::implies, is_selected(copy.selection), root);
    }
    return std::move(out_);
  }

 private:
  struct Found {
    const PlacedFeature* feature;
    const UvlAttribute* attribute;  // null if the feature itself is named
  };

  [[noreturn]] void fail(int term, const std::string& message) const { rule_.fail(rule_.terms[term].token, message); }
  [[nodiscard]] const std::string& text_of(int term) const { return rule_.terms[term].token.text; }

  int leaf(Token::Kind kind, std::string text) { return out_.add({{kind, std::move(text), place_}}); }
  int number(std::string text) { return leaf(Token::Kind::number, std::move(text)); }
  int parameter(int index) { return leaf(Token::Kind::name, model_.parameters[index].name); }
  int join(Operator op, int left, int right) { return out_.add({{.offset = place_}, op, {left, right}}); }
  int is_selected(int selection) {
    const int name = parameter(selection);
    return join(Operator::equal, name, number("1"));
  }
  int with_number(Operator op, int left, const std::string& right) { return join(op, left, number(right)); }

  [[nodiscard]] Found look_up(int term) const {
    const auto [placements, attribute] = find_reference(features_, prefix_ + text_of(term));
    if (placements == nullptr)
      fail(term,
           "unknown feature " + quote(text_of(term)) + suggestion(prefix_ + text_of(term), model_.parameter_names()));
    const PlacedFeature& feature =
        *std::ranges::find_if(*placements, [&](const PlacedFeature& one) { return lies_in(one, choice_); });
    if (attribute.empty()) return {&feature, nullptr};
    const auto found = feature.written->attributes.find(attribute);
    if (found == feature.written->attributes.end() || found->second.kind == UvlAttribute::Kind::other) {
      fail(term, fmt::format("{} has no attribute {} that is a number or a string", quote(feature.written->name),
                             quote(attribute)));
    }
    return {&feature, &found->second};
  }

  int translate(const Term& term) {
    if (term.op == Operator::call) return call(term);
    if (compares(term.op)) return comparison(term);
    std::vector<int> operands;
    for (const int operand : term.operands)
      operands.push_back(joins_conditions(term.op) ? condition(operand) : amount(operand));
    return out_.add({term.token, term.op, std::move(operands)});
  }

  int condition(int term) {
    if (translated_[term] >= 0) return translated_[term];
    if (!is_reference(rule_.terms[term])) fail(term, "expected a condition, but found " + quote(text_of(term)));
    if (look_up(term).attribute != nullptr) fail(term, "an attribute must be compared with something");
    return is_selected(look_up(term).feature->selection);
  }

  [[nodiscard]] bool is_text(int term) const {
    if (!is_reference(rule_.terms[term]))
      return translated_[term] < 0 && rule_.terms[term].token.kind == Token::Kind::string;
    const auto [feature, attribute] = look_up(term);
    return attribute != nullptr ? attribute->kind == UvlAttribute::Kind::string : feature->written->type == "String";
  }

  /// A string, or the parameter of a String feature.
  [[nodiscard]] Token text(int term) const {
    if (!is_text(term)) fail(term, "expected a string, but found " + quote(text_of(term)));
    if (!is_reference(rule_.terms[term])) return rule_.terms[term].token;
    const auto [feature, attribute] = look_up(term);
    if (attribute != nullptr) return {Token::Kind::string, attribute->text, place_};
    return {Token::Kind::name, model_.parameters[feature->value].name, place_};
  }

  int while_selected(const PlacedFeature& feature, const UvlAttribute& attribute) {
    return with_number(Operator::product, parameter(feature.selection), attribute.text);
  }

  int amount(int term) {
    if (translated_[term] >= 0) return translated_[term];
    if (is_text(term)) fail(term, quote(text_of(term)) + " is no number");
    if (!is_reference(rule_.terms[term])) return out_.add(rule_.terms[term]);
    const auto [feature, attribute] = look_up(term);
    if (attribute == nullptr && feature->value < 0) fail(term, quote(text_of(term)) + " is no number");
    return attribute != nullptr ? while_selected(*feature, *attribute) : parameter(feature->value);
  }

  int comparison(const Term& term) {
    if (is_text(term.operands[0])) {
      if (orders(term.op)) rule_.fail(term.token, "strings can be compared only by == and !=");
      const Token left = text(term.operands[0]);
      const Token right = text(term.operands[1]);
      if (left.kind == Token::Kind::string && right.kind == Token::Kind::string)
        return leaf(Token::Kind::string, (left.text == right.text) == (term.op == Operator::equal) ? "true" : "false");
      const int first = out_.add({left});
      return join(term.op, first, out_.add({right}));
    }
    const int left = amount(term.operands[0]);
    const int right = amount(term.operands[1]);
    if (term.op != Operator::unequal || !divides_.back()) return join(term.op, left, right);
    // In UVL every comparison with a division by zero is false, this one too.
    const int is_below = join(Operator::less, left, right);
    return join(Operator::any, is_below, join(Operator::greater, left, right));
  }

  int call(const Term& term) {
    const std::string& name = term.token.text;
    if (name == "sum" || name == "avg") return aggregate(term);
    if (name != "len" && name != "floor" && name != "ceil")
      rule_.fail(term.token,
                 "unknown function " + quote(name) + suggestion(name, {"sum", "avg", "len", "floor", "ceil"}));
    if (term.operands.size() != 1) rule_.fail(term.token, name + " takes one argument");
    if (name == "len") return length(term.operands[0]);
    const int exact = amount(term.operands[0]);
    const int toward = name == "floor" ? exact : with_number(Operator::product, exact, "-1");
    const int above_floor = with_number(
        Operator::remainder, with_number(Operator::sum, with_number(Operator::remainder, toward, "1"), "1"), "1");
    return join(name == "floor" ? Operator::difference : Operator::sum, exact, above_floor);
  }

  int length(int term) {
    std::string spelt = text(term).text;
    if (text(term).kind == Token::Kind::name) {
      const std::vector<Value>& values = model_.parameters[look_up(term).feature->value].values;
      if (values.size() > 1) fail(term, "len is not supported for a String feature with several values");
      spelt = values[0].text;
    }
    return number(std::to_string(std::ranges::count_if(spelt, std::not_fn(continues_character))));
  }

  /// Nested so that it stays shallow, as `sum_of` does.
  int total(std::span<const int> terms) {
    constexpr std::size_t kLongestChain = 256;
    if (terms.size() == 1) return terms[0];
    const std::size_t split = terms.size() <= kLongestChain ? terms.size() - 1 : terms.size() / 2;
    const int left = total(terms.first(split));
    return join(Operator::sum, left, total(terms.subspan(split)));
  }

  /// Those under `root`, or all, that have the attribute. It must be a number in each, of one unit.
  [[nodiscard]] std::vector<const PlacedFeature*> holders_of(int name, const PlacedFeature* root) const {
    std::vector<const PlacedFeature*> holders;
    std::optional<std::string> unit;
    for (const auto& [full_name, placements] : features_) {
      const auto& attributes = placements[0].written->attributes;
      const auto attribute = attributes.find(text_of(name));
      if (attribute == attributes.end() || !full_name.starts_with(prefix_)) continue;
      for (const PlacedFeature& feature : placements) {
        if (root != nullptr && (feature.selection < root->selection || feature.selection >= root->end_of_subtree))
          continue;
        if (attribute->second.kind != UvlAttribute::Kind::number)
          throw Error(Fault::constraints, attribute->second.where,
                      "a constraint adds up " + quote(text_of(name)) + ", and here it is no number");
        const auto own = attributes.find(text_of(name) + ".unit");
        if (own != attributes.end() &&
            std::exchange(unit, own->second.text).value_or(own->second.text) != own->second.text)
          throw Error(Fault::constraints, own->second.where,
                      "a constraint adds up " + quote(text_of(name)) + ", and here it has another unit");
        holders.push_back(&feature);
      }
    }
    if (holders.empty()) fail(name, "no feature here has the attribute " + quote(text_of(name)));
    return holders;
  }

  /// `sum(attribute)` and `avg(attribute)`, over the whole model or under a feature that is named first or second.
  int aggregate(const Term& call) {
    const std::vector<int>& operands = call.operands;
    if (operands.size() > 2 || !std::ranges::all_of(operands, [&](int one) { return is_reference(rule_.terms[one]); }))
      rule_.fail(call.token, call.token.text + " takes the name of an attribute, and perhaps that of a feature");
    const bool has_root_first = operands.size() == 2 && !features_.contains(prefix_ + text_of(operands[1]));
    const int name = operands[has_root_first ? 1 : 0];
    const PlacedFeature* root = operands.size() == 2 ? look_up(operands[has_root_first ? 0 : 1]).feature : nullptr;
    std::vector<int> amounts;
    std::vector<int> selections;
    for (const PlacedFeature* feature : holders_of(name, root)) {
      amounts.push_back(while_selected(*feature, feature->written->attributes.at(text_of(name))));
      selections.push_back(parameter(feature->selection));
    }
    const int sum = total(amounts);
    if (call.token.text == "sum") return sum;
    // The average of nothing is 0, so a count of 0 becomes 1. Only then is 1 % (count + 1) not 1.
    const int next = with_number(Operator::sum, total(selections), "1");
    return join(Operator::division, sum,
                join(Operator::difference, next, join(Operator::remainder, number("1"), next)));
  }

  const Model& model_;
  const SyntaxTree& rule_;
  const std::string& prefix_;
  const PlacedFeatures& features_;
  const CopyChoice& choice_;
  SyntaxTree out_{Language::uvl, rule_.excerpt, {}, rule_.text, rule_.where};
  std::vector<int> translated_;  // by term; -1 for a name or literal, whose use decides what it becomes
  std::vector<bool> divides_;    // by term
  std::size_t place_ = 0;
};

/// Each way to choose a copy of every copied feature that the rule names.
std::vector<CopyChoice> copy_choices(const SyntaxTree& rule, const std::string& prefix,
                                     const PlacedFeatures& features) {
  std::vector<CopyChoice> choices(1);
  for (const Term& term : rule.terms) {
    const auto* placements =
        is_reference(term) ? find_reference(features, prefix + term.token.text).placements : nullptr;
    if (placements == nullptr || placements->size() == 1) continue;
    for (const CopyChoice& choice : std::exchange(choices, {})) {
      for (const PlacedFeature& feature : *placements) {
        if (!lies_in(feature, choice)) continue;
        CopyChoice& wider = choices.emplace_back(choice);
        for (const FeatureCopy& copy : feature.copies) wider.emplace(copy.container, copy);
      }
      if (count_of(choices) > limits::kParameters)
        throw Error(Fault::limit, rule.where, "this constraint would hold for too many combinations of copies");
    }
  }
  return choices;
}

}  // namespace

void add_uvl_rule(ModelBuilder& builder, const SyntaxTree& rule, const std::string& prefix,
                  const PlacedFeatures& features) {
  for (const CopyChoice& choice : copy_choices(rule, prefix, features))
    add_typed_rule(builder, UvlTranslation(builder.model(), rule, prefix, features, choice).run());
}

}  // namespace covsat::internal
