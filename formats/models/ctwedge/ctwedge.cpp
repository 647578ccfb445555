// CTWedge models.
#include "base/text/text.hpp"
#include "formats/format/writing.hpp"
#include "formats/rules/rule_reader.hpp"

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
}

Model read_ctwedge(const ModelInput& input) {
  const Source& source = input.source;
  ModelBuilder builder(source, input.options.reading);
  Excerpt text(source);
  text.append(source.text(), "");
  Lexer lexer(text, Language::ctwedge, &builder);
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
  while (!lexer.at_end()) {
    lexer.expect("#");
    read_rule(builder, lexer);
    lexer.expect("#");
  }
  return builder.finish();
}

/// "Model NAME Parameters:", where a PICT parameter called "Model year" has a colon after its name.
bool is_ctwedge(const Source& source) {
  std::string_view text = skip_c_comments(source.text());
  constexpr std::string_view kKeyword = "Model";
  if (!text.starts_with(kKeyword) || text.size() == kKeyword.size() || !is_space(text[kKeyword.size()])) return false;
  text = skip_c_comments(text.substr(kKeyword.size()));
  text.remove_prefix(std::min(text.find_first_of(" \t\n:,/"), text.size()));
  return skip_c_comments(text).starts_with("Parameters");
}

WrittenModel write_ctwedge(const Model& model, const std::vector<std::string>& rules) {
  std::string text = "Model " + ctwedge_name(model_name(model)) + "\n\nParameters:\n";
  for (const Parameter& parameter : model.parameters) {
    std::vector<std::string> values;
    for (const Value& value : parameter.values) values.push_back(ctwedge_value(parameter, value));
    text += "  " + ctwedge_name(parameter.name) + " : { " + join(values, ", ") + " };\n";
  }
  if (!rules.empty()) text += "\nConstraints:\n";
  for (const std::string& rule : rules) text += "  # " + rule + " #\n";
  return {text};
}

}  // namespace

ModelFormat ctwedge_format() {
  return {.name = "ctwedge",
          .title = "CTWedge",
          .endings = {".ctw"},
          .recognises = is_ctwedge,
          .read = read_ctwedge,
          .writer = ModelWriter{.write = write_ctwedge,
                                .holds = {Trait::decimal_arithmetic},
                                .names = ModelWriter::Names::identifiers,
                                .language = Language::ctwedge}};
}

}  // namespace covsat::internal
