#include "formats/rules/rule_parser.hpp"

#include <algorithm>
#include <cassert>

#include "base/text/text.hpp"
#include "formats/rules/dialect.hpp"

namespace covsat::internal {
namespace {

class RuleParser {
 public:
  explicit RuleParser(Lexer& lexer) : lexer_(lexer), tree_{lexer.language(), &lexer.excerpt()} {}

  SyntaxTree read() {
    const Token first = lexer_.peek();
    if (lexer_.accept("IF")) {
      std::vector<int> parts{read_condition()};
      lexer_.expect("THEN");
      parts.push_back(read_condition());
      if (lexer_.accept("ELSE")) parts.push_back(read_condition());
      tree_.add({first, Operator::if_then, std::move(parts)});
    } else {
      read_condition();
    }
    tree_.text = lexer_.text_since(first);
    tree_.where = lexer_.position(first);
    return std::move(tree_);
  }

 private:
  /// An operator that waits for its last operand, or an open parenthesis.
  struct Pending {
    Token token;  // for the parenthesis of a call, the function's name
    const RuleDialect::Entry* entry = nullptr;
    std::size_t operands_before = 0;
  };

  [[nodiscard]] const RuleDialect::Entry* find_operator(bool prefix) const {
    if (lexer_.peek().kind != Token::Kind::sign) return nullptr;
    for (const RuleDialect::Entry& entry : dialect_of(lexer_.language()).operators) {
      if (entry.is_prefix() == prefix && std::ranges::count(entry.spellings, lexer_.peek().text) > 0) return &entry;
    }
    return nullptr;
  }

  int read_condition() {
    read_operand();
    while (true) {
      if (open_parentheses_ > 0 && (lexer_.peek().is(")") || lexer_.peek().is(","))) {
        end_argument();
        continue;
      }
      if (lexer_.language() == Language::pict && read_set_or_pattern()) continue;
      const RuleDialect::Entry* binary = find_operator(false);
      // ACTS rules have no terminator, so a minus that starts a line starts a rule.
      const bool starts_rule = lexer_.language() == Language::acts && open_parentheses_ == 0 &&
                               lexer_.peek().starts_line && lexer_.peek().is("-");
      if (binary == nullptr || starts_rule) break;
      reduce(binary->precedence);
      pending_.push_back({lexer_.take(), binary});
      read_operand();
    }
    lexer_.refuse_borrowed_sign();
    if (open_parentheses_ > 0) lexer_.expected("an operator or \")\"");
    reduce(0);
    assert(pending_.empty() && operands_.size() == 1);
    operands_.clear();
    return tree_.root();
  }

  /// At a closing parenthesis, or at the comma between the arguments of a call.
  void end_argument() {
    reduce(0);
    const bool is_call = pending_.back().token.kind == Token::Kind::word;
    if (is_call && lexer_.accept(",")) return read_operand();
    if (!lexer_.accept(")")) lexer_.expected("an operator or \")\"");
    if (is_call) join(pending_.back().token, Operator::call, operands_.size() - pending_.back().operands_before);
    pending_.pop_back();
    --open_parentheses_;
  }

  void read_operand() {
    while (true) {
      const RuleDialect::Entry* prefix = find_operator(true);
      const bool is_call =
          lexer_.language() == Language::uvl && lexer_.peek().kind == Token::Kind::word && lexer_.following() == '(';
      if (prefix == nullptr && !is_call && !lexer_.peek().is("(")) break;
      pending_.push_back({lexer_.take(), prefix, operands_.size()});
      if (is_call) lexer_.expect("(");
      if (prefix == nullptr) ++open_parentheses_;
    }
    if (lexer_.peek().is("ISNEGATIVE") || lexer_.peek().is("ISPOSITIVE")) {
      const Token function = lexer_.take();
      push({Token::Kind::name, lexer_.take_argument(), function.offset});
      return join(function, Operator::call, 1);
    }
    if (lexer_.peek().kind == Token::Kind::sign || lexer_.at_end()) lexer_.expected("a parameter, a value or \"(\"");
    push(lexer_.take());
  }

  void read_literal() {
    const bool negative = lexer_.accept("-");
    const bool has_sign = negative || lexer_.accept("+");
    const Token::Kind kind = lexer_.peek().kind;
    if (kind != Token::Kind::number && (has_sign || kind != Token::Kind::string)) lexer_.expected("a value");
    Token literal = lexer_.take();
    if (negative) literal.text.insert(0, "-");
    push(std::move(literal));
  }

  bool read_set_or_pattern() {
    const bool negated = lexer_.accept("NOT");
    if (!lexer_.peek().is("IN") && !lexer_.peek().is("LIKE")) {
      if (negated) lexer_.expected("IN or LIKE");
      return false;
    }
    reduce(RuleDialect::kComparison);
    const std::size_t before = operands_.size() - 1;
    const Token keyword = lexer_.take();
    if (keyword.is("LIKE")) {
      if (lexer_.peek().kind != Token::Kind::string) lexer_.expected("a pattern in quotes");
      push(lexer_.take());
    } else {
      lexer_.expect("{");
      do {
        read_literal();
      } while (lexer_.accept(","));
      lexer_.expect("}");
    }
    join(keyword, keyword.is("LIKE") ? Operator::like : Operator::among, operands_.size() - before);
    if (negated) join(keyword, Operator::negation, 1);
    return true;
  }

  void push(Token token) { operands_.push_back(tree_.add({std::move(token)})); }

  /// Replaces the last `count` operands by one term.
  void join(const Token& token, Operator op, std::size_t count) {
    const auto first = operands_.end() - static_cast<std::ptrdiff_t>(count);
    const int term = tree_.add({token, op, {first, operands_.end()}});
    operands_.erase(first, operands_.end());
    operands_.push_back(term);
  }

  void reduce(int precedence) {
    for (; !pending_.empty() && pending_.back().entry != nullptr && pending_.back().entry->precedence >= precedence;
         pending_.pop_back()) {
      const RuleDialect::Entry& entry = *pending_.back().entry;
      Term& last = tree_.terms.back();
      const bool is_sign = entry.op == Operator::minus || entry.op == Operator::plus;
      if (!is_sign || last.op != Operator::none || last.token.kind != Token::Kind::number) {
        join(pending_.back().token, entry.op, entry.is_prefix() ? 1 : 2);
      } else if (std::string& text = last.token.text; entry.op == Operator::minus) {
        text = text.starts_with('-') ? text.substr(1) : "-" + text;
      }
    }
  }

  Lexer& lexer_;
  SyntaxTree tree_;
  std::vector<int> operands_;
  std::vector<Pending> pending_;
  int open_parentheses_ = 0;
};

}  // namespace

SyntaxTree parse_rule(Lexer& lexer) { return RuleParser(lexer).read(); }

}  // namespace covsat::internal
