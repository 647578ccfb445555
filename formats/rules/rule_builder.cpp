#include "formats/rules/rule_builder.hpp"

#include <cmath>

#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "model/values/version_order.hpp"

namespace covsat::internal {
namespace {

template <class Key>
bool relates(Comparator comparator, const Key& left, const Key& right) {
  switch (comparator) {
    case Comparator::equal:
      return left == right;
    case Comparator::unequal:
      return left != right;
    case Comparator::less:
      return left < right;
    case Comparator::at_most:
      return left <= right;
    case Comparator::greater:
      return left > right;
    default:
      return left >= right;
  }
}

Comparator mirrored(Comparator comparator) {
  switch (comparator) {
    case Comparator::less:
      return Comparator::greater;
    case Comparator::at_most:
      return Comparator::at_least;
    case Comparator::greater:
      return Comparator::less;
    case Comparator::at_least:
      return Comparator::at_most;
    default:
      return comparator;
  }
}

bool is_equality(Comparator comparator) { return comparator == Comparator::equal || comparator == Comparator::unequal; }

bool has_truth_values(const Parameter& parameter) {
  return std::ranges::all_of(
      parameter.values, [](const Value& value) { return value.is_blank || parse_boolean(value.text).has_value(); });
}

std::size_t next_character(std::string_view text, std::size_t place) {
  do {
    ++place;
  } while (place < text.size() && continues_character(text[place]));
  return place;
}

/// `*` is any run of characters and `?` is one. Only the last star ever needs to take more.
bool matches_pattern(std::string_view text, std::string_view pattern) {
  std::size_t in_text = 0;
  std::size_t in_pattern = 0;
  std::optional<std::size_t> after_star;
  std::size_t star_end = 0;
  while (in_text < text.size()) {
    const char wanted = in_pattern < pattern.size() ? pattern[in_pattern] : '\0';
    if (wanted == '*') {
      after_star = ++in_pattern;
      star_end = in_text;
    } else if (wanted == '?' || wanted == text[in_text]) {
      in_text = wanted == '?' ? next_character(text, in_text) : in_text + 1;
      ++in_pattern;
    } else if (after_star) {
      in_pattern = *after_star;
      in_text = star_end = next_character(text, star_end);
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*', in_pattern) == std::string_view::npos;
}

}  // namespace

int RuleBuilder::parameter_of(const Operand& operand) const {
  const bool may_name = operand.token.kind == Token::Kind::word || operand.token.kind == Token::Kind::name;
  return operand.kind == Operand::Kind::token && may_name ? builder_.find(operand.token.text) : -1;
}

bool RuleBuilder::is_dropped(const Operand& operand) {
  if (operand.kind != Operand::Kind::token || operand.token.kind != Token::Kind::name || parameter_of(operand) >= 0) {
    return false;
  }
  const std::string message = builder_.unknown_parameter(operand.token.text);
  if (!drops_unknown_) lexer_.fail(operand.token, message);
  builder_.warn(lexer_.position(operand.token), "this rule is left out: " + message);
  return dropped_ = true;
}

int RuleBuilder::require_parameter(const Operand& operand, const std::string& use) {
  const int index = parameter_of(operand);
  if (index >= 0) return index;
  const bool is_word = operand.kind == Operand::Kind::token && operand.token.kind == Token::Kind::word;
  lexer_.fail(operand.token, is_word ? builder_.unknown_parameter(operand.token.text) : "expected " + use + " here");
}

Bits RuleBuilder::values_where(int index, const std::function<bool(const Value&)>& holds, bool if_blank) const {
  Bits values(words_for(parameter(index).size()));
  for (int value = 0; value < parameter(index).size(); ++value) {
    const Value& one = parameter(index).values[value];
    if (one.is_blank ? if_blank : holds(one)) set_bit(values.data(), value);
  }
  return values;
}

int RuleBuilder::condition(const Operand& operand) {
  if (operand.kind == Operand::Kind::condition) return operand.node;
  if (operand.kind == Operand::Kind::token && lexer_.language() == Language::pict &&
      operand.token.kind != Token::Kind::string) {
    lexer_.fail(operand.token, "expected a comparison, such as [Size] > 10, here");
  }
  if (operand.kind == Operand::Kind::token && parameter_of(operand) < 0) {
    if (const auto truth = parse_boolean(operand.token.text)) return expression_.truth(*truth);
  }
  const int index = require_parameter(operand, "a condition");
  if (!has_truth_values(parameter(index))) {
    lexer_.fail(operand.token, quote(operand.token.text) +
                                   " is not Boolean; compare it with a value, in parentheses after a negation");
  }
  return expression_.member(index,
                            values_where(index, [](const Value& value) { return parse_boolean(value.text) == true; }));
}

int RuleBuilder::term(const Operand& operand) {
  if (operand.kind == Operand::Kind::term) return operand.node;
  if (is_dropped(operand)) return expression_.constant(0);
  if (operand.kind == Operand::Kind::token && operand.token.kind == Token::Kind::number) {
    if (const auto number = parse_integer(operand.token.text)) return expression_.constant(*number);
    lexer_.fail(operand.token,
                "arithmetic is on whole numbers of 64 bits, and " + quote(operand.token.text) + " is not one");
  }
  const int index = require_parameter(operand, "a number");
  if (!parameter(index).has_whole_numbers()) {
    lexer_.fail(operand.token,
                "arithmetic is on whole numbers, and " + quote(operand.token.text) + " has other values");
  }
  return expression_.parameter(index);
}

bool RuleBuilder::orders_by_number(std::initializer_list<int> indices, const Token& where) {
  const auto is_word = [](const Value& value) { return std::isnan(value.number); };
  if (lexer_.language() == Language::pict ||
      std::ranges::any_of(indices, [&](int index) { return std::ranges::all_of(parameter(index).values, is_word); }))
    return false;
  for (const int index : indices) {
    const auto word = std::ranges::find_if(parameter(index).values,
                                           [&](const Value& value) { return is_word(value) && !value.is_blank; });
    if (word == parameter(index).values.end()) continue;
    builder_.warn(lexer_.position(where), fmt::format("this comparison is false where {} is {}, which is no number",
                                                      quote(parameter(index).name), quote(word->text)));
  }
  return true;
}

void RuleBuilder::check_order(int index, std::string_view other, bool by_number, Comparator comparator,
                              const Token& where) {
  const Parameter& compared = parameter(index);
  const std::optional<long double> number = parse_number(other);
  if (is_equality(comparator) || other.empty() || (by_number && !looks_like_versions(compared, other))) return;
  for (const Value& value : compared.values) {
    const bool are_numbers = number && !std::isnan(value.number);
    if (value.is_blank || (by_number && (!are_numbers || value.number < 0 || number < 0))) continue;
    const bool as_numbers = relates(comparator, value.number, number.value_or(NAN));
    const bool as_versions = relates(comparator, compare_versions(value.text, other), 0);
    if (by_number && as_numbers != as_versions) {
      const bool is_padded = other.ends_with('0') && contains(other, ".");
      return warn_once(
          where, fmt::format("{} is read as the number {}, so {} counts as {} {}; if these are versions, list "
                             "the values meant, or give {} `type: version` in a YAML model",
                             is_padded ? other : value.text, static_cast<double>(is_padded ? *number : value.number),
                             value.text,
                             value.number > number   ? "above"
                             : value.number < number ? "below"
                                                     : "equal to",
                             other, quote(compared.name)));
    }
    const bool have_digits = std::ranges::any_of(value.text, is_digit) && std::ranges::any_of(other, is_digit);
    const bool is_before = builder_.key(value.text) < builder_.key(other);
    if (!by_number && have_digits &&
        relates(comparator, builder_.key(value.text), builder_.key(other)) !=
            (are_numbers ? as_numbers : as_versions)) {
      return warn_once(where,
                       fmt::format("{} is compared as text, where {} sorts before {}; list the values meant, or make "
                                   "them all numbers",
                                   quote(compared.name), quote(is_before ? value.text : other),
                                   quote(is_before ? other : value.text)));
    }
  }
}

void RuleBuilder::warn_once(const Token& where, const std::string& message) {
  if (std::exchange(warned_at_, where.offset) != where.offset) builder_.warn(lexer_.position(where), message);
}

Bits RuleBuilder::matching_values(Comparator comparator, int index, const Token& literal) {
  const Parameter& compared = parameter(index);
  if (compared.is_version) {
    const auto where = [&](Comparator tested) {
      return values_where(
          index, [&](const Value& value) { return relates(tested, compare_versions(value.text, literal.text), 0); },
          tested == Comparator::unequal);
    };
    if (is_equality(comparator) && count_bits(where(Comparator::equal)) == 0)
      builder_.warn(lexer_.position(literal), "this matches nothing: " + builder_.unknown_value(index, literal.text));
    return where(comparator);
  }
  const bool is_numeric = compared.type == Type::number;
  const std::optional<long double> number = parse_number(literal.text);
  if (lexer_.language() == Language::pict && is_numeric != (literal.kind == Token::Kind::number)) {
    lexer_.fail(literal, quote(compared.name) + (is_numeric ? " holds numbers, so write this value without quotes"
                                                            : " holds text, so write this value in quotes"));
  }
  if (is_numeric && !number && !is_equality(comparator)) {
    lexer_.fail(literal, literal.kind == Token::Kind::word ? builder_.unknown_parameter(literal.text)
                                                           : "expected a number here");
  }
  const bool by_truth =
      lexer_.language() != Language::pict && has_truth_values(compared) && parse_boolean(literal.text);
  // "3.10" names one value, where 3.10 is a number that 3.1 equals too.
  const bool is_written_as_number = literal.kind == Token::Kind::number;
  const bool by_number = is_equality(comparator)
                             ? is_numeric && (is_written_as_number || builder_.find_value(index, literal.text) < 0)
                             : is_numeric || (is_written_as_number && number && orders_by_number({index}, literal));
  const std::string key = builder_.key(literal.text);
  const auto where = [&](Comparator tested) {
    return values_where(
        index,
        [&](const Value& value) {
          if (by_number) return relates(tested, value.number, number.value_or(NAN));
          if (by_truth) return relates(tested, parse_boolean(value.text), parse_boolean(literal.text));
          return relates(tested, builder_.key(value.text), key);
        },
        tested == Comparator::unequal);
  };
  check_order(index, literal.text, by_number, comparator, literal);
  const int matches = is_equality(comparator) ? count_bits(where(Comparator::equal)) : 1;
  if (matches == 0) {
    builder_.warn(lexer_.position(literal), "this matches nothing: " + builder_.unknown_value(index, literal.text));
  } else if (matches > 1 && by_number) {
    builder_.warn(lexer_.position(literal),
                  fmt::format("as a number, this equals {} values of {}", matches, quote(compared.name)));
  }
  return where(comparator);
}

int RuleBuilder::compare_terms(Comparator comparator, int left, int right) {
  if (comparator == Comparator::greater || comparator == Comparator::at_least) {
    return compare_terms(mirrored(comparator), right, left);
  }
  if (comparator == Comparator::unequal) return expression_.negation(compare_terms(Comparator::equal, left, right));
  if (comparator == Comparator::equal) return expression_.combine(Op::equal, {left, right});
  return expression_.combine(comparator == Comparator::less ? Op::less : Op::at_most, {left, right});
}

int RuleBuilder::compare_parameters(Comparator comparator, int left, int right, const Token& where) {
  const Parameter& first = parameter(left);
  const Parameter& second = parameter(right);
  const bool by_version = first.is_version || second.is_version;
  const bool by_number = !by_version && ((first.type == Type::number && second.type == Type::number) ||
                                         (!is_equality(comparator) && orders_by_number({left, right}, where)));
  if (lexer_.language() == Language::pict) {
    if (left == right) lexer_.fail(where, quote(first.name) + " is compared with itself");
    if (first.type != second.type && !by_version) {
      lexer_.fail(where, fmt::format("one of {} and {} holds numbers and the other text", quote(first.name),
                                     quote(second.name)));
    }
  }
  if (first.has_whole_numbers() && second.has_whole_numbers() && !first.is_conditional() && !second.is_conditional()) {
    const int first_term = expression_.parameter(left);
    return compare_terms(comparator, first_term, expression_.parameter(right));
  }
  if (const std::int64_t pairs = std::int64_t{first.size()} * second.size(); pairs > limits::kArithmeticPairs) {
    throw Error(Fault::limit, lexer_.position(where),
                fmt::format("this compares {} of values; the limit is {}", counted(pairs, "pair"),
                            with_commas(limits::kArithmeticPairs)));
  }
  const bool by_truth = lexer_.language() != Language::pict && has_truth_values(first) && has_truth_values(second);
  const auto key = [&](const Value& value) { return by_truth ? fold_case(value.text) : builder_.key(value.text); };
  std::vector<int> cases;
  for (int value = 0; value < first.size(); ++value) {
    const Value& given = first.values[value];
    const std::string given_key = key(given);
    if (!by_version) check_order(right, given.text, by_number, mirrored(comparator), where);
    const int is_another = expression_.has_value(left, first.size(), value, false);
    const auto holds = [&](const Value& other) {
      if (given.is_blank) return comparator == Comparator::unequal;
      if (by_version) return relates(comparator, compare_versions(given.text, other.text), 0);
      return by_number ? relates(comparator, given.number, other.number) : relates(comparator, given_key, key(other));
    };
    const int fits = expression_.member(right, values_where(right, holds, comparator == Comparator::unequal));
    cases.push_back(expression_.combine(Op::any, {is_another, fits}));
  }
  return expression_.combine(Op::all, std::move(cases));
}

/// Opposite a parameter, a word is first one of its values, and only then another parameter.
bool RuleBuilder::is_value_of(int index, const Operand& operand) const {
  if (index < 0 || operand.kind != Operand::Kind::token || operand.token.kind == Token::Kind::name) return false;
  if (parameter_of(operand) < 0) return true;
  return builder_.find_value(index, operand.token.text) >= 0 ||
         (has_truth_values(parameter(index)) && parse_boolean(operand.token.text));
}

int RuleBuilder::comparison(Comparator comparator, const Operand& left, const Operand& right) {
  if (is_dropped(left) || is_dropped(right)) return expression_.truth(true);
  const int first = parameter_of(left);
  const int second = parameter_of(right);
  if (is_value_of(first, right)) return expression_.member(first, matching_values(comparator, first, right.token));
  if (is_value_of(second, left)) {
    // An unknown word on the left is more likely a misspelt parameter than a value.
    if (left.token.kind == Token::Kind::word && builder_.find_value(second, left.token.text) < 0 &&
        !parse_boolean(left.token.text)) {
      require_parameter(left, "a parameter");
    }
    return expression_.member(second, matching_values(mirrored(comparator), second, left.token));
  }
  if (first >= 0 && second >= 0) return compare_parameters(comparator, first, second, left.token);
  const auto is_condition = [](const Operand& side) {
    return side.kind == Operand::Kind::condition ||
           (side.kind == Operand::Kind::token && parse_boolean(side.token.text));
  };
  if (is_equality(comparator) && (is_condition(left) || is_condition(right))) {
    const int same = expression_.combine(Op::same, {condition(left), condition(right)});
    return comparator == Comparator::equal ? same : expression_.negation(same);
  }
  const int first_term = term(left);
  return compare_terms(comparator, first_term, term(right));
}

int RuleBuilder::in_set(const Operand& left, const std::vector<Token>& values) {
  if (is_dropped(left)) return expression_.truth(true);
  const int index = require_parameter(left, "a parameter");
  Bits accepted(words_for(parameter(index).size()));
  for (const Token& value : values) {
    for_each_bit(matching_values(Comparator::equal, index, value), [&](int match) { set_bit(accepted.data(), match); });
  }
  return expression_.member(index, std::move(accepted));
}

int RuleBuilder::like(const Operand& left, const Token& pattern) {
  if (is_dropped(left)) return expression_.truth(true);
  const int index = require_parameter(left, "a parameter");
  if (parameter(index).type == Type::number)
    lexer_.fail(left.token, "LIKE is for text, and " + quote(left.token.text) + " holds numbers");
  const std::string key = builder_.key(pattern.text);
  Bits values = values_where(index, [&](const Value& value) { return matches_pattern(builder_.key(value.text), key); });
  if (count_bits(values) == 0) {
    builder_.warn(lexer_.position(pattern),
                  "no value of " + quote(left.token.text) + " is like " + quote(pattern.text));
  }
  return expression_.member(index, std::move(values));
}

int RuleBuilder::is_negative(const Token& name) {
  if (!name.text.empty() && is_dropped({name})) return expression_.truth(true);
  std::vector<int> cases;
  for (const int index : name.text.empty() ? builder_.model().inputs() : std::vector{builder_.find(name.text)}) {
    cases.push_back(expression_.member(index, parameter(index).negative_values()));
  }
  return expression_.combine(Op::any, std::move(cases));
}

void RuleBuilder::finish(const Token& first) {
  Constraint constraint{std::exchange(expression_, {}), lexer_.text_since(first), lexer_.position(first)};
  if (!std::exchange(dropped_, false)) builder_.model().constraints.push_back(std::move(constraint));
}

}  // namespace covsat::internal
