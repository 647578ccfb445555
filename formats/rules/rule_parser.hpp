// The grammar of rules. One operator-precedence parser serves all languages, each with its own table.
// It keeps its own stacks, so no nesting in a file can overflow the program's.
#pragma once

#include "formats/rules/rule_builder.hpp"

namespace covsat::internal {

class RuleParser {
 public:
  RuleParser(ModelBuilder& builder, Lexer& lexer, bool drops_unknown = false)
      : lexer_(lexer), rule_(builder, lexer, drops_unknown) {}

  /// Reads one rule and adds it to the model. It ends before the first token that cannot continue it.
  void read_rule();

  struct Operator;

 private:
  struct Pending {
    const Operator* meaning;  // null for an open parenthesis
    Token token;
  };

  int read_condition();
  void read_operand();
  bool read_set_or_pattern();
  Token read_literal();
  void reduce(int precedence);
  void apply(const Pending& pending);
  int apply_binary(const Operator& meaning, const Operand& left, const Operand& right);
  [[nodiscard]] const Operator* find_operator(bool prefix) const;

  Lexer& lexer_;
  RuleBuilder rule_;
  std::vector<Operand> operands_;
  std::vector<Pending> pending_;
  int open_parentheses_ = 0;
};

/// Adds a rule that stands alone: as in PICT if it names a parameter in brackets, and else as in CTWedge.
void read_single_rule(ModelBuilder& builder, const Excerpt& text);

/// Makes a conditional parameter blank exactly where the condition, written as a rule, is false.
void add_condition(ModelBuilder& builder, int parameter, const Excerpt& condition);

}  // namespace covsat::internal
