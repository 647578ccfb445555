// CTWedge models.
#include "base/text/text.hpp"
#include "formats/models/readers.hpp"
#include "formats/rules/rule_parser.hpp"

namespace covsat::internal {
namespace {

bool accept_keyword(Lexer& lexer, std::string_view keyword) {
  if (lexer.peek().kind != Token::Kind::word || lexer.peek().text != keyword) return false;
  lexer.take();
  return true;
}

std::string read_ctwedge_value(Lexer& lexer) {
  const std::string sign = lexer.accept("-") ? "-" : "";
  if (lexer.at_end() || (lexer.peek().kind == Token::Kind::sign && !is_letter(lexer.peek().text[0])))
    lexer.expected("a value");
  return sign + lexer.take().text;
}

std::int64_t read_bound(Lexer& lexer) {
  const Token first = lexer.peek();
  const auto number = parse_integer(read_ctwedge_value(lexer));
  if (!number) lexer.fail(first, "expected a whole number here");
  return *number;
}

void read_domain(Lexer& lexer, Parameter& parameter) {
  if (accept_keyword(lexer, "Boolean")) {
    parameter.type = Type::boolean;
    parameter.values = {{"true"}, {"false"}};
    return;
  }
  if (lexer.accept("[")) {
    const std::int64_t first = read_bound(lexer);
    lexer.expect("..");
    const std::int64_t last = read_bound(lexer);
    lexer.expect("]");
    add_range(parameter, first, last, accept_keyword(lexer, "step") ? read_bound(lexer) : 1);
  } else if (lexer.accept("{")) {
    do {
      parameter.values.push_back({read_ctwedge_value(lexer)});
      lexer.accept(",");
    } while (!lexer.accept("}"));
  } else {
    lexer.expected("Boolean, { values } or [low .. high]");
  }
  if (std::ranges::all_of(parameter.values, [](const Value& value) { return parse_integer(value.text).has_value(); })) {
    try_numbers(parameter);
  }
}

}  // namespace

Model read_ctwedge(const Source& source) {
  ModelBuilder builder(source);
  Excerpt text(source);
  text.append(source.text(), "");
  Lexer lexer(text, Language::ctwedge);
  if (!accept_keyword(lexer, "Model")) lexer.expected("\"Model\"");
  builder.model().name = lexer.take().text;
  if (!accept_keyword(lexer, "Parameters")) lexer.expected("\"Parameters\"");
  lexer.expect(":");
  while (!lexer.at_end() && !accept_keyword(lexer, "Constraints")) {
    if (lexer.peek().kind != Token::Kind::word) lexer.expected("a parameter's name");
    const Token name = lexer.take();
    Parameter parameter{.name = name.text, .where = lexer.position(name)};
    lexer.expect(":");
    read_domain(lexer, parameter);
    lexer.accept(";");
    builder.add(std::move(parameter));
  }
  if (!lexer.at_end()) lexer.expect(":");
  RuleParser parser(builder, lexer);
  while (!lexer.at_end()) {
    lexer.expect("#");
    parser.read_rule();
    lexer.expect("#");
  }
  return builder.finish();
}

}  // namespace covsat::internal
