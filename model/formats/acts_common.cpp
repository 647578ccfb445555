#include "formats/acts_common.hpp"

#include "formats/cells.hpp"
#include "formats/rule_parser.hpp"
#include "support/text.hpp"

namespace covsat::model {

void add_acts_parameter(ModelBuilder& builder, Parameter parameter, Type declared) {
  for (const Value& value : parameter.values) {
    const auto refuse = [&](const std::string& cause) {
      throw Error(Fault::model, parameter.where, quote(parameter.name) + " has " + cause);
    };
    if (value.text.empty()) refuse("an empty value; remove the stray comma");
    if (declared == Type::number && !parse_number(value.text))
      refuse("the value " + quote(value.text) + ", which is no number");
    if (declared == Type::boolean && !value.negative && !parse_boolean(value.text)) {
      refuse("the value " + quote(value.text) + ", which is neither true nor false");
    }
  }
  parameter.type = declared;
  if (declared == Type::number) try_numbers(parameter);
  builder.add(std::move(parameter));
}

void read_acts_rules(ModelBuilder& builder, const Excerpt& rules) {
  Lexer lexer(rules, Language::acts);
  RuleParser parser(builder, lexer);
  while (!lexer.at_end()) {
    if (lexer.peek().kind == Token::Kind::word && lexer.following() == ':') {  // a label, as CTLog writes them
      lexer.take();
      lexer.take();
    }
    parser.read_rule();
    lexer.accept(";");
  }
}

void add_acts_row(ModelBuilder& builder, const std::vector<int>& columns, const std::vector<std::string_view>& cells,
                  const Position& where) {
  if (cells.size() != columns.size()) {
    throw Error(Fault::suite, where,
                fmt::format("this row has {}, not {}", counted(count_of(cells), "cell"), columns.size()));
  }
  Row row(builder.model().size(), kFree);
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    const auto value = match_cell(builder, columns[cell], cells[cell]);
    if (!value) throw Error(Fault::suite, where, builder.unknown_value(columns[cell], trim(cells[cell])));
    row[columns[cell]] = *value;
  }
  builder.model().required_rows.push_back({std::move(row), where});
}

}  // namespace covsat::model
