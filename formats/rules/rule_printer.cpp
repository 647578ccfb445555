// Constraints as text, with parentheses round everything, so that no table of precedence matters. Each comparison is
// written as the values for which it holds, so that it means the same in a format that knows no types.
#include "formats/rules/rule_printer.hpp"

#include <algorithm>

#include "base/text/choices.hpp"
#include "formats/rules/dialect.hpp"
#include "formats/rules/literals.hpp"
#include "model/meaning/value_sets.hpp"

namespace covsat::internal {
namespace {

const Choices<Op> kInfixSigns{{" = ", Op::equal},    {" < ", Op::less},       {" <= ", Op::at_most},
                              {" + ", Op::sum},      {" - ", Op::difference}, {" * ", Op::product},
                              {" / ", Op::quotient}, {" / ", Op::ratio},      {" % ", Op::remainder}};

std::string escaped(std::string_view text, std::string_view closing) {
  return replace_all(replace_all(text, "\\", "\\\\"), closing, "\\" + std::string(closing));
}

class RulePrinter {
 public:
  /// A YAML model's rules are printed as PICT's, which can hold any name.
  RulePrinter(const Model& model, const Expression& rule, const Position& where, Language language)
      : model_(model),
        rule_(rule),
        where_(where),
        language_(language),
        is_pict_(language == Language::pict || language == Language::yaml) {}

  [[nodiscard]] std::string print(int index) const {
    constexpr std::size_t kLongest = 1 << 26;  // what is shared here is written out there
    std::string text = print_node(rule_[index]);
    if (text.size() > kLongest) throw Error(Fault::limit, where_, "this rule is too long once it is written out");
    return text;
  }

 private:
  [[nodiscard]] std::string print_node(const Node& node) const {
    switch (node.op) {
      case Op::member:
        return member(node.parameter, node.values);
      case Op::negation:
        return (is_pict_ ? "(NOT " : "(!") + print(node.operands[0]) + ")";
      case Op::all:
        return node.operands.empty() ? truth(true) : infix(node, conjunction());
      case Op::any:
        return node.operands.empty() ? truth(false) : infix(node, disjunction());
      case Op::same:
        return equivalence(node);
      case Op::constant:
        return rule_.constant_of(node).text();
      case Op::parameter:
        return name(node.parameter);
      case Op::quotient:
      case Op::ratio:
        return division(node);
      default:
        return is_comparison(node.op) ? comparison(node) : infix(node, kInfixSigns.name(node.op));
    }
  }

  [[nodiscard]] const char* conjunction() const { return is_pict_ ? " AND " : " && "; }
  [[nodiscard]] const char* disjunction() const { return is_pict_ ? " OR " : " || "; }

  [[nodiscard]] std::string infix(const Node& node, std::string_view sign) const {
    std::vector<std::string> operands;
    for (const int operand : node.operands) operands.push_back(print(operand));
    return "(" + join(operands, sign) + ")";
  }

  /// A bare parameter beside a number or another would be read by its type, and not as arithmetic.
  [[nodiscard]] std::string comparison(const Node& node) const {
    const auto is_plain = [&](int side) {
      return rule_[side].op == Op::parameter && model_.parameters[rule_[side].parameter].has_whole_numbers();
    };
    if (node.depth > 2 || std::ranges::all_of(node.operands, is_plain)) return infix(node, kInfixSigns.name(node.op));
    return fmt::format("(({} + 0){}{})", print(node.operands[0]), kInfixSigns.name(node.op), print(node.operands[1]));
  }

  [[nodiscard]] std::string division(const Node& node) const {
    const std::string top = print(node.operands[0]);
    const std::string bottom = print(node.operands[1]);
    if (dialect_of(language_).divides_exactly == (node.op == Op::ratio)) return fmt::format("({} / {})", top, bottom);
    return node.op == Op::ratio ? fmt::format("(({} * 1.0) / {})", top, bottom)
                                : fmt::format("(({0} - ({0} % {1})) / {1})", top, bottom);
  }

  [[nodiscard]] std::string equivalence(const Node& node) const {
    if (language_ == Language::ctwedge) return infix(node, " <=> ");
    if (language_ == Language::yaml) return infix(node, " = ");
    const std::string left = print(node.operands[0]);
    const std::string right = print(node.operands[1]);
    return is_pict_ ? fmt::format("(({0} AND {1}) OR ((NOT {0}) AND (NOT {1})))", left, right)
                    : fmt::format("(({0} => {1}) && ({1} => {0}))", left, right);
  }

  [[nodiscard]] std::string name(int parameter) const {
    const std::string& text = model_.parameters[parameter].name;
    if (is_pict_) return pict_name(text);
    return language_ == Language::ctwedge ? ctwedge_name(text) : text;
  }

  [[nodiscard]] std::string literal(const Parameter& parameter, const Value& value) const {
    if (language_ == Language::yaml) return '"' + escaped(value.text, "\"") + '"';
    if (is_pict_) return pict_value(parameter, value);
    if (language_ == Language::ctwedge) return ctwedge_value(parameter, value);
    const bool is_bare = parameter.type == Type::boolean
                             ? parse_boolean(value.text).has_value()
                             : parameter.type == Type::integer && parameter.has_whole_numbers();
    return is_bare ? value.text : '"' + value.text + '"';
  }

  [[nodiscard]] std::string test(int parameter, int value, bool equal) const {
    const Parameter& tested = model_.parameters[parameter];
    const char* unequal = is_pict_ ? " <> " : " != ";
    return "(" + name(parameter) + (equal ? " = " : unequal) + literal(tested, tested.values[value]) + ")";
  }

  /// Not every language has constants for truth.
  [[nodiscard]] std::string truth(bool holds) const {
    const auto always = std::ranges::find_if_not(model_.parameters, &Parameter::is_conditional);
    const int any = always == model_.parameters.end() ? 0 : static_cast<int>(always - model_.parameters.begin());
    return "(" + test(any, 0, true) + (holds ? disjunction() : conjunction()) + test(any, 0, false) + ")";
  }

  /// By the shorter of two lists, but a blank has no name to be listed by.
  [[nodiscard]] std::string member(int parameter, const Bits& values) const {
    const Parameter& tested = model_.parameters[parameter];
    const bool lists_members =
        tested.is_conditional() ? !test_bit(values.data(), tested.size() - 1) : 2 * count_bits(values) <= tested.size();
    std::vector<std::string> tests;
    for (int value = 0; value < tested.size(); ++value) {
      if (test_bit(values.data(), value) == lists_members) tests.push_back(test(parameter, value, lists_members));
    }
    if (tests.empty()) return truth(!lists_members);
    return tests.size() == 1 ? tests[0] : "(" + join(tests, lists_members ? disjunction() : conjunction()) + ")";
  }

  const Model& model_;
  const Expression& rule_;
  const Position& where_;
  Language language_;
  bool is_pict_;
};

}  // namespace

bool is_identifier(std::string_view text) {
  return !text.empty() && !is_digit(text[0]) &&
         std::ranges::all_of(text, [](char c) { return is_letter(c) || is_digit(c) || c == '_'; });
}

std::string pict_name(const std::string& name) { return "[" + escaped(name, "]") + "]"; }

std::string pict_value(const Parameter& parameter, const Value& value) {
  const bool is_bare =
      std::ranges::any_of(value.text, is_digit) && is_ascii(value.text[0]) && holds_only_numbers(parameter);
  return is_bare ? value.text : '"' + escaped(value.text, "\"") + '"';
}

std::string ctwedge_name(const std::string& name) {
  const std::vector<std::string> keywords{"Model", "Parameters", "Constraints", "Boolean", "step",
                                          "and",   "AND",        "or",          "OR",      "not",
                                          "NOT",   "true",       "TRUE",        "false",   "FALSE"};
  return std::ranges::count(keywords, name) > 0 ? "^" + name : name;
}

std::string ctwedge_value(const Parameter& parameter, const Value& value) {
  const bool is_bare = parse_integer(value.text) || (parameter.type == Type::boolean && parse_boolean(value.text)) ||
                       (is_identifier(value.text) && ctwedge_name(value.text) == value.text);
  return is_bare ? value.text : '"' + escaped(value.text, "\"") + '"';
}

std::string print_rule(const Model& model, const Constraint& constraint, Language language) {
  ValueSets value_sets(model);
  const Expression& rule = value_sets.of(constraint.expression);
  const int root = constraint.condition_of < 0 ? rule.root() : rule[rule.root()].operands[0];
  return RulePrinter(model, rule, constraint.where, language).print(root);
}

}  // namespace covsat::internal
