#include "formats/rules/rule_parser.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <variant>

#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "formats/rules/rule_builder.hpp"

namespace covsat::internal {
namespace {

struct Operator {
  struct Implication {};
  struct Sign {};

  std::vector<std::string_view> spellings;
  int precedence;  // higher binds tighter
  std::variant<Op, Comparator, Implication, Sign> meaning;

  [[nodiscard]] bool is(Op op) const { return std::holds_alternative<Op>(meaning) && std::get<Op>(meaning) == op; }
  [[nodiscard]] bool is_prefix() const { return std::holds_alternative<Sign>(meaning) || is(Op::negation); }
};

constexpr int kComparison = 5;

std::vector<Operator> operators_of(Language language) {
  const int order = language == Language::ctwedge ? kComparison + 1 : kComparison;
  std::vector<Operator> table{
      {{"<"}, order, Comparator::less},
      {{"<="}, order, Comparator::at_most},
      {{">"}, order, Comparator::greater},
      {{">="}, order, Comparator::at_least},
      {{"+"}, 7, Op::sum},
      {{"-"}, 7, Op::difference},
      {{"*"}, 8, Op::product},
      {{"/"}, 8, Op::quotient},
      {{"%"}, 8, Op::remainder},
      {{"-", "+"}, 9, Operator::Sign{}},
  };
  if (language == Language::pict) {
    table.insert(table.end(), {{{"OR"}, 2, Op::any},
                               {{"AND"}, 3, Op::all},
                               {{"NOT"}, 4, Op::negation},
                               {{"="}, kComparison, Comparator::equal},
                               {{"<>"}, kComparison, Comparator::unequal}});
  } else {
    table.insert(table.end(), {{{"=>", "->"}, 1, Operator::Implication{}},
                               {{"<=>", "<->"}, 1, Op::same},
                               {{"||", "|", "or", "OR"}, 2, Op::any},
                               {{"&&", "&", "and", "AND"}, 3, Op::all},
                               {{"=", "=="}, kComparison, Comparator::equal},
                               {{"!="}, kComparison, Comparator::unequal},
                               {{"!", "~", "not", "NOT"}, 9, Op::negation}});
  }
  return table;
}

bool has_bracket_outside_quotes(std::string_view rule) {
  char open_quote = 0;
  for (const char c : rule) {
    if (open_quote == 0 && c == '[') return true;
    if (c == open_quote || (open_quote == 0 && (c == '"' || c == '\''))) open_quote = open_quote == 0 ? c : '\0';
  }
  return false;
}

class RuleParser {
 public:
  RuleParser(ModelBuilder& builder, Lexer& lexer, bool drops_unknown)
      : lexer_(lexer), rule_(builder, lexer, drops_unknown) {}

  void read() {
    const Token first = lexer_.peek();
    if (lexer_.accept("IF")) {
      Expression& expression = rule_.expression();
      const int premise = read_condition();
      lexer_.expect("THEN");
      const int consequence = read_condition();
      const int then = expression.combine(Op::any, {expression.negation(premise), consequence});
      if (lexer_.accept("ELSE")) {
        expression.combine(Op::all, {then, expression.combine(Op::any, {premise, read_condition()})});
      }
    } else {
      read_condition();
    }
    rule_.finish(first);
  }

 private:
  struct Pending {
    const Operator* meaning;  // null for an open parenthesis
    Token token;
  };

  [[nodiscard]] const Operator* find_operator(bool prefix) const {
    static const std::array kTables{operators_of(Language::acts), operators_of(Language::ctwedge),
                                    operators_of(Language::pict)};
    if (lexer_.peek().kind != Token::Kind::sign) return nullptr;
    for (const Operator& candidate : kTables[static_cast<std::size_t>(lexer_.language())]) {
      if (candidate.is_prefix() == prefix && std::ranges::count(candidate.spellings, lexer_.peek().text) > 0)
        return &candidate;
    }
    return nullptr;
  }

  int read_condition() {
    read_operand();
    while (true) {
      if (open_parentheses_ > 0 && lexer_.accept(")")) {
        reduce(0);
        pending_.pop_back();
        --open_parentheses_;
        continue;
      }
      if (lexer_.language() == Language::pict && read_set_or_pattern()) continue;
      const Operator* binary = find_operator(false);
      // ACTS rules have no terminator, so a minus that starts a line starts a rule.
      const bool starts_rule = lexer_.language() == Language::acts && open_parentheses_ == 0 &&
                               lexer_.peek().starts_line && lexer_.peek().is("-");
      if (binary == nullptr || starts_rule) break;
      reduce(binary->precedence);
      pending_.push_back({binary, lexer_.take()});
      read_operand();
    }
    lexer_.refuse_borrowed_sign();
    if (open_parentheses_ > 0) lexer_.expected("an operator or \")\"");
    reduce(0);
    assert(pending_.empty() && operands_.size() == 1);
    const int root = rule_.condition(operands_.back());
    operands_.clear();
    return root;
  }

  void read_operand() {
    while (lexer_.peek().is("(") || find_operator(true) != nullptr) {
      const Operator* prefix = find_operator(true);
      if (prefix == nullptr) ++open_parentheses_;
      pending_.push_back({prefix, lexer_.take()});
    }
    if (lexer_.peek().is("ISNEGATIVE") || lexer_.peek().is("ISPOSITIVE")) {
      const Token function = lexer_.take();
      const int negative = rule_.is_negative({Token::Kind::name, lexer_.take_argument(), function.offset});
      operands_.push_back({function, Operand::Kind::condition,
                           function.is("ISNEGATIVE") ? negative : rule_.expression().negation(negative)});
      return;
    }
    if (lexer_.peek().kind == Token::Kind::sign || lexer_.at_end()) lexer_.expected("a parameter, a value or \"(\"");
    operands_.push_back({lexer_.take()});
  }

  Token read_literal() {
    const bool negative = lexer_.accept("-");
    const bool has_sign = negative || lexer_.accept("+");
    const Token::Kind kind = lexer_.peek().kind;
    if (kind != Token::Kind::number && (has_sign || kind != Token::Kind::string)) lexer_.expected("a value");
    Token literal = lexer_.take();
    if (negative) literal.text.insert(0, "-");
    return literal;
  }

  bool read_set_or_pattern() {
    const bool negated = lexer_.accept("NOT");
    if (!lexer_.peek().is("IN") && !lexer_.peek().is("LIKE")) {
      if (negated) lexer_.expected("IN or LIKE");
      return false;
    }
    reduce(kComparison);
    Operand& left = operands_.back();
    int node = 0;
    if (lexer_.take().is("LIKE")) {
      if (lexer_.peek().kind != Token::Kind::string) lexer_.expected("a pattern in quotes");
      node = rule_.like(left, lexer_.take());
    } else {
      lexer_.expect("{");
      std::vector<Token> values{read_literal()};
      while (lexer_.accept(",")) values.push_back(read_literal());
      lexer_.expect("}");
      node = rule_.in_set(left, values);
    }
    left.kind = Operand::Kind::condition;
    left.node = negated ? rule_.expression().negation(node) : node;
    return true;
  }

  void reduce(int precedence) {
    while (!pending_.empty() && pending_.back().meaning != nullptr &&
           pending_.back().meaning->precedence >= precedence) {
      apply(pending_.back());
      const Operand& result = operands_.back();
      if (result.node >= 0 && rule_.expression()[result.node].depth > limits::kExpressionDepth) {
        throw Error(Fault::limit, lexer_.position(pending_.back().token),
                    "this rule is nested too deeply; the limit is " + counted(limits::kExpressionDepth, "level"));
      }
      pending_.pop_back();
    }
  }

  void apply(const Pending& pending) {
    const Operator& meaning = *pending.meaning;
    Expression& expression = rule_.expression();
    Operand& last = operands_.back();
    if (meaning.is(Op::negation)) {
      last = {pending.token, Operand::Kind::condition, expression.negation(rule_.condition(last))};
    } else if (!meaning.is_prefix()) {
      Operand& left = operands_[operands_.size() - 2];
      left.node = apply_binary(meaning, left, last);
      left.kind = gives_number(expression[left.node].op) ? Operand::Kind::term : Operand::Kind::condition;
      operands_.pop_back();
    } else if (last.kind == Operand::Kind::token && last.token.kind == Token::Kind::number) {
      std::string& text = last.token.text;
      if (pending.token.is("-")) text = text.starts_with('-') ? text.substr(1) : "-" + text;
    } else {
      const Op op = pending.token.is("-") ? Op::difference : Op::sum;
      last = {pending.token, Operand::Kind::term, expression.combine(op, {expression.constant(0), rule_.term(last)})};
    }
  }

  int apply_binary(const Operator& meaning, const Operand& left, const Operand& right) {
    Expression& expression = rule_.expression();
    if (const auto* comparator = std::get_if<Comparator>(&meaning.meaning))
      return rule_.comparison(*comparator, left, right);
    const auto* op = std::get_if<Op>(&meaning.meaning);
    if (op != nullptr && is_arithmetic(*op)) return expression.combine(*op, {rule_.term(left), rule_.term(right)});
    const int first = rule_.condition(left);
    const int second = rule_.condition(right);
    if (op == nullptr) return expression.chain(Op::any, expression.negation(first), second);
    return *op == Op::same ? expression.combine(Op::same, {first, second}) : expression.chain(*op, first, second);
  }

  Lexer& lexer_;
  RuleBuilder rule_;
  std::vector<Operand> operands_;
  std::vector<Pending> pending_;
  int open_parentheses_ = 0;
};

}  // namespace

void read_rule(ModelBuilder& builder, Lexer& lexer, bool drops_unknown) {
  RuleParser(builder, lexer, drops_unknown).read();
}

void read_single_rule(ModelBuilder& builder, const Excerpt& text) {
  Lexer lexer(text, has_bracket_outside_quotes(text.text()) ? Language::pict : Language::ctwedge);
  read_rule(builder, lexer);
  lexer.accept(";");
  if (!lexer.at_end()) lexer.expected("the end of the rule");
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
