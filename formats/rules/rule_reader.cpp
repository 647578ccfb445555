#include "formats/rules/rule_reader.hpp"

#include <cassert>

#include "base/text/text.hpp"
#include "formats/rules/rule_parser.hpp"
#include "formats/rules/rule_typing.hpp"

namespace covsat::internal {
namespace {

bool has_bracket_outside_quotes(std::string_view rule) {
  char open_quote = 0;
  for (const char c : rule) {
    if (open_quote == 0 && c == '[') return true;
    if (c == open_quote || (open_quote == 0 && (c == '"' || c == '\''))) open_quote = open_quote == 0 ? c : '\0';
  }
  return false;
}

}  // namespace

void read_rule(ModelBuilder& builder, Lexer& lexer) { add_typed_rule(builder, parse_rule(lexer)); }

void read_single_rule(ModelBuilder& builder, const Excerpt& text) {
  Lexer lexer(text, has_bracket_outside_quotes(text.text()) ? Language::pict : Language::yaml, &builder);
  const SyntaxTree tree = parse_rule(lexer);
  lexer.accept(";");
  if (!lexer.at_end()) lexer.expected("the end of the rule");
  add_typed_rule(builder, tree);
}

void add_condition(ModelBuilder& builder, int parameter, const Excerpt& condition) {
  read_single_rule(builder, condition);
  const Parameter& conditional = builder.model().parameters[parameter];
  assert(conditional.values.back().is_blank);
  Constraint& rule = builder.model().constraints.back();
  if (rule.expression.names(parameter))
    throw Error(Fault::constraints, rule.where,
                "the condition of " + quote(conditional.name) + " names that parameter itself");
  for (int other = 0; other < builder.model().size() && conditional.role != Role::result; ++other) {
    if (builder.model().parameters[other].role != Role::result || !rule.expression.names(other)) continue;
    throw Error(Fault::constraints, rule.where,
                fmt::format("whether the input {} applies cannot depend on the result {}; name the inputs that give it",
                            quote(conditional.name), quote(builder.model().parameters[other].name)));
  }
  const int holds = rule.expression.root();
  const int applies = rule.expression.has_value(parameter, conditional.size(), conditional.size() - 1, false);
  rule.expression.combine(Op::same, {holds, applies});
  rule.text = conditional.name + " applies only when " + rule.text;
  rule.condition_of = parameter;
}

}  // namespace covsat::internal
