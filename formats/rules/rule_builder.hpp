// The meaning of rules: what a word refers to, which comparisons make sense, and the nodes they become.
#pragma once

#include <functional>

#include "formats/building/model_builder.hpp"
#include "formats/rules/lexer.hpp"

namespace covsat::internal {

enum class Comparator { equal, unequal, less, at_most, greater, at_least };

/// Part of a rule. A single token stays as it is until its use shows whether it is a parameter or a value.
struct Operand {
  enum class Kind { token, condition, term };

  Token token;  // the first one
  Kind kind = Kind::token;
  int node = -1;
};

class RuleBuilder {
 public:
  /// With `drops_unknown`, a rule that names an unknown parameter is left out with a warning, as PICT does.
  RuleBuilder(ModelBuilder& builder, const Lexer& lexer, bool drops_unknown)
      : builder_(builder), lexer_(lexer), drops_unknown_(drops_unknown) {}

  [[nodiscard]] Expression& expression() { return expression_; }

  int condition(const Operand& operand);
  int term(const Operand& operand);
  int comparison(Comparator comparator, const Operand& left, const Operand& right);
  int in_set(const Operand& left, const std::vector<Token>& values);
  int like(const Operand& left, const Token& pattern);
  /// Whether the named parameter, or without a name any parameter, has a negative value.
  int is_negative(const Token& name);

  /// Adds the rule built so far to the model, and starts a new one.
  void finish(const Token& first);

 private:
  [[nodiscard]] const Parameter& parameter(int index) const { return builder_.model().parameters[index]; }
  [[nodiscard]] int parameter_of(const Operand& operand) const;
  [[nodiscard]] bool is_value_of(int index, const Operand& operand) const;
  bool is_dropped(const Operand& operand);
  int require_parameter(const Operand& operand, const std::string& use);
  Bits values_where(int index, const std::function<bool(const Value&)>& holds, bool if_blank = false) const;
  /// Whether an order on these text parameters goes by number. Warns of values that are then left unordered.
  bool orders_by_number(std::initializer_list<int> indices, const Token& where);
  /// Warns if the order, by number or as text, is not the one that the two seem to ask for.
  void check_order(int index, std::string_view other, bool by_number, Comparator comparator, const Token& where);
  void warn_once(const Token& where, const std::string& message);
  Bits matching_values(Comparator comparator, int index, const Token& literal);
  int compare_parameters(Comparator comparator, int left, int right, const Token& where);
  int compare_terms(Comparator comparator, int left, int right);

  ModelBuilder& builder_;
  const Lexer& lexer_;
  bool drops_unknown_;
  bool dropped_ = false;
  std::size_t warned_at_ = std::string::npos;
  Expression expression_;
};

}  // namespace covsat::internal
