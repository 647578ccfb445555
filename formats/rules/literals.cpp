#include "formats/rules/literals.hpp"

#include "base/text/text.hpp"
#include "model/values/date.hpp"
#include "model/values/decimal.hpp"
#include "model/values/version.hpp"

namespace covsat::internal {
namespace {

Bits values_equal_as(Type type, const Parameter& parameter, std::string_view literal) {
  const std::optional<std::string> key = order_key(type, literal);
  return values_where(parameter, [&](std::string_view text) { return key && order_key(type, text) == key; });
}

Bits values_spelt(const ModelBuilder& builder, int index, std::string_view literal) {
  const Model& model = builder.model();
  const Parameter& parameter = model.parameters[index];
  const std::string key = model.key(literal);
  Bits values(words_for(parameter.size()));
  if (const int first = builder.find_value(index, literal); first >= 0) {
    if (builder.has_twin_values(index))
      return values_where(parameter, [&](std::string_view text) { return model.key(text) == key; });
    if (!parameter.values[first].is_blank) set_bit(values.data(), first);
    return values;
  }
  for (int value = 0; value < parameter.size() && !builder.reading().stands_in; ++value) {
    const Value& one = parameter.values[value];
    const auto is_meant = [&](const std::string& name) { return model.key(name) == key; };
    if (std::ranges::any_of(one.aliases, is_meant) || (one.is_marked && is_meant(model.shown(index, value))))
      set_bit(values.data(), value);
  }
  return values;
}

/// The type under which other spellings stand for the same value as the literal.
Type type_for_equality(const Parameter& parameter, std::string_view literal) {
  if (parameter.is_declared || is_dated(parameter.type) || parameter.type == Type::version) return parameter.type;
  if (parse_boolean(literal) && has_truth_values(parameter)) return Type::boolean;
  if (decimal_key(literal)) return Type::decimal;
  return is_plainly_version(literal) && contains(literal, ".") ? Type::version : Type::text;
}

Bits values_named_as_stand_in(const ModelBuilder& builder, int index, const SyntaxTree& tree, const Token& literal) {
  const Parameter& parameter = builder.model().parameters[index];
  check_quotes_as_pict(builder, index, tree, literal);
  Bits spelt = values_spelt(builder, index, literal.text);
  if (holds_only_numbers(parameter) && (literal.kind == Token::Kind::number || count_bits(spelt) == 0))
    return values_equal_as(Type::decimal, parameter, literal.text);
  const bool by_truth = tree.language != Language::pict && has_truth_values(parameter) && parse_boolean(literal.text);
  return by_truth ? values_equal_as(Type::boolean, parameter, literal.text) : spelt;
}

Bits values_named_as_meant(const ModelBuilder& builder, int index, const SyntaxTree& tree, const Token& literal) {
  const Parameter& parameter = builder.model().parameters[index];
  Bits spelt = values_spelt(builder, index, literal.text);
  const bool is_spelt = count_bits(spelt) > 0;
  const bool has_one_spelling = parameter.type == Type::integer && !builder.has_twin_values(index);
  if (is_spelt && (literal.kind == Token::Kind::string || has_one_spelling)) return spelt;
  const Type type = type_for_equality(parameter, literal.text);
  if (type == Type::text || type == Type::ordered) return spelt;
  Bits equal = values_equal_as(type, parameter, literal.text);
  if (count_bits(equal) == 0 || equal == spelt) return spelt;
  if (parameter.is_declared || type == Type::boolean) return equal;

  const std::vector<int> others = list_bits(equal);
  const std::string& other = parameter.values[others[test_bit(spelt.data(), others[0]) ? others.size() - 1 : 0]].text;
  if (is_spelt) {
    tree.fail(literal,
              fmt::format("{0} may mean the value {0} of {1} alone, or also {2}, which equals it. Write \"{0}\" "
                          "in quotes for that value alone, or give {3} for both",
                          literal.text, quote(parameter.name), other, type_option(parameter, type)));
  }
  if (type == Type::decimal && may_be_versions(parameter.name, parameter.ordinary_values(), literal.text) &&
      values_equal_as(Type::version, parameter, literal.text) != equal) {
    tree.fail(literal,
              fmt::format("{} equals {} as a number, but not as a version. Write {} if that value is meant, or "
                          "give {}",
                          literal.text, other, other, type_option(parameter, Type::decimal)));
  }
  // 1234 is not the code 01234.
  return has_leading_zero(other) != has_leading_zero(literal.text) && literal.kind == Token::Kind::string ? spelt
                                                                                                          : equal;
}

}  // namespace

Bits values_named(ModelBuilder& builder, int parameter, const SyntaxTree& tree, const Token& literal) {
  Bits values = builder.reading().stands_in ? values_named_as_stand_in(builder, parameter, tree, literal)
                                            : values_named_as_meant(builder, parameter, tree, literal);
  // UVL declares no values, so any may be compared with.
  if (count_bits(values) > 0 || tree.language == Language::uvl) return values;
  const bool means_blank = literal.text.empty() && builder.model().parameters[parameter].is_conditional();
  refuse_unless_standing_in(builder, tree, literal,
                            builder.unknown_value(parameter, literal.text) +
                                (means_blank ? "; to ask where it does not apply, deny its condition" : ""));
  return values;
}

Bits values_where(const Parameter& parameter, const std::function<bool(std::string_view)>& holds) {
  Bits values(words_for(parameter.size()));
  for (int value = 0; value < parameter.size(); ++value) {
    if (!parameter.values[value].is_blank && holds(parameter.values[value].text)) set_bit(values.data(), value);
  }
  return values;
}

bool has_truth_values(const Parameter& parameter) {
  const std::vector<std::string_view> texts = parameter.ordinary_values(Type::text);
  return !texts.empty() && std::ranges::all_of(texts, [](auto text) { return parse_boolean(text).has_value(); });
}

bool holds_only_numbers(const Parameter& parameter) {
  return std::ranges::all_of(parameter.values, [](const Value& value) {
    return value.is_blank || parse_integer(value.text) || decimal_key(value.text) || fold_case(value.text) == "nan";
  });
}

void check_quotes_as_pict(const ModelBuilder& builder, int parameter, const SyntaxTree& tree, const Token& literal) {
  if (!builder.reading().stands_in || tree.language != Language::pict) return;
  const Parameter& compared = builder.model().parameters[parameter];
  const bool has_numbers = holds_only_numbers(compared);
  if (has_numbers == (literal.kind == Token::Kind::number && decimal_key(literal.text))) return;
  tree.fail(literal, quote(compared.name) + (has_numbers ? " holds numbers, so write a number without quotes"
                                                         : " holds text, so write this value in quotes"));
}

void refuse_unless_standing_in(ModelBuilder& builder, const SyntaxTree& tree, const Token& token,
                               const std::string& message) {
  if (!builder.reading().stands_in) tree.fail(token, message);
  builder.warn(tree.position(token), "this matches nothing: " + message);
}

std::string type_option(const Parameter& parameter, Type type) {
  const std::string setting = shorten(parameter.name, kLongestRuleText) + "=" + kTypes.name(type);
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || !is_ascii(c) || contains("=_-.", {&c, 1}); };
  return "--type " +
         (std::ranges::all_of(setting, is_plain) ? setting : "'" + replace_all(setting, "'", "'\\''") + "'");
}

}  // namespace covsat::internal
