// Constraints as text, with parentheses round everything, so that no table of precedence matters.
#include "formats/rules/rule_printer.hpp"

#include <algorithm>

#include "base/text/choices.hpp"

namespace covsat::internal {
namespace {

const Choices<Op> kInfixSigns{{" = ", Op::equal},    {" < ", Op::less},       {" <= ", Op::at_most},
                              {" + ", Op::sum},      {" - ", Op::difference}, {" * ", Op::product},
                              {" / ", Op::quotient}, {" % ", Op::remainder}};

std::string escaped(std::string_view text, std::string_view closing) {
  return replace_all(replace_all(text, "\\", "\\\\"), closing, "\\" + std::string(closing));
}

class RulePrinter {
 public:
  RulePrinter(const Model& model, const Constraint& constraint, Language language)
      : model_(model), constraint_(constraint), language_(language), is_pict_(language == Language::pict) {}

  [[nodiscard]] std::string print(int index) const {
    const Node& node = constraint_.expression[index];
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
        return std::to_string(node.constant);
      case Op::parameter:
        return name(node.parameter);
      default:
        return infix(node, kInfixSigns.name(node.op));
    }
  }

 private:
  [[nodiscard]] const char* conjunction() const { return is_pict_ ? " AND " : " && "; }
  [[nodiscard]] const char* disjunction() const { return is_pict_ ? " OR " : " || "; }

  [[nodiscard]] std::string infix(const Node& node, std::string_view sign) const {
    std::vector<std::string> operands;
    for (const int operand : node.operands) operands.push_back(print(operand));
    return "(" + join(operands, sign) + ")";
  }

  [[nodiscard]] std::string equivalence(const Node& node) const {
    constexpr std::size_t kLongest = 1 << 24;
    if (language_ == Language::ctwedge) return infix(node, " <=> ");
    const std::string left = print(node.operands[0]);
    const std::string right = print(node.operands[1]);
    if (left.size() + right.size() > kLongest) {
      throw Error(Fault::limit, constraint_.where,
                  "the target has no equivalence, and this rule is too long with it written out");
    }
    return is_pict_ ? fmt::format("(({0} AND {1}) OR ((NOT {0}) AND (NOT {1})))", left, right)
                    : fmt::format("(({0} => {1}) && ({1} => {0}))", left, right);
  }

  [[nodiscard]] std::string name(int parameter) const {
    const std::string& text = model_.parameters[parameter].name;
    if (is_pict_) return pict_name(text);
    return language_ == Language::ctwedge ? ctwedge_name(text) : text;
  }

  [[nodiscard]] std::string literal(const Parameter& parameter, const Value& value) const {
    if (is_pict_) return pict_value(parameter, value);
    if (language_ == Language::ctwedge) return ctwedge_value(parameter, value);
    return parameter.type == Type::boolean || parameter.has_whole_numbers() ? value.text : '"' + value.text + '"';
  }

  [[nodiscard]] std::string test(int parameter, int value, bool equal) const {
    const Parameter& tested = model_.parameters[parameter];
    const char* unequal = is_pict_ ? " <> " : " != ";
    return "(" + name(parameter) + (equal ? " = " : unequal) + literal(tested, tested.values[value]) + ")";
  }

  /// Not every language has constants for truth.
  [[nodiscard]] std::string truth(bool holds) const {
    return "(" + test(0, 0, true) + (holds ? disjunction() : conjunction()) + test(0, 0, false) + ")";
  }

  [[nodiscard]] std::string member(int parameter, const Bits& values) const {
    const int size = model_.parameters[parameter].size();
    const bool lists_members = 2 * count_bits(values) <= size;
    std::vector<std::string> tests;
    for (int value = 0; value < size; ++value) {
      if (test_bit(values.data(), value) == lists_members) tests.push_back(test(parameter, value, lists_members));
    }
    if (tests.empty()) return truth(!lists_members);
    return tests.size() == 1 ? tests[0] : "(" + join(tests, lists_members ? disjunction() : conjunction()) + ")";
  }

  const Model& model_;
  const Constraint& constraint_;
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
  const bool is_numeric =
      std::ranges::all_of(parameter.values, [](const Value& any) { return parse_number(any.text).has_value(); });
  return is_numeric ? value.text : '"' + escaped(value.text, "\"") + '"';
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
  return RulePrinter(model, constraint, language).print(constraint.expression.root());
}

}  // namespace covsat::internal
