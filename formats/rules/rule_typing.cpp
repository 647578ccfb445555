#include "formats/rules/rule_typing.hpp"

#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "formats/rules/dialect.hpp"
#include "formats/rules/literals.hpp"
#include "formats/rules/orders.hpp"
#include "model/meaning/comparing.hpp"
#include "model/values/decimal.hpp"

namespace covsat::internal {
namespace {

Comparator comparator_of(Operator op) {
  constexpr std::array kInOrder{Comparator::equal,   Comparator::unequal, Comparator::less,
                                Comparator::at_most, Comparator::greater, Comparator::at_least};
  return kInOrder.at(static_cast<std::size_t>(op) - static_cast<std::size_t>(Operator::equal));
}

Comparator mirrored(Comparator comparator) {
  using enum Comparator;
  if (comparator == less || comparator == greater) return comparator == less ? greater : less;
  if (comparator == at_most || comparator == at_least) return comparator == at_most ? at_least : at_most;
  return comparator;
}

class RuleTyping {
 public:
  RuleTyping(ModelBuilder& builder, const SyntaxTree& tree)
      : builder_(builder), tree_(tree), dialect_(dialect_of(tree.language)) {}

  void run() {
    check_size();
    typed_.reserve(tree_.terms.size());
    for (const Term& term : tree_.terms) {
      if (drops_rule(term.token)) return;
      typed_.push_back(term.op == Operator::none ? Typed{&term.token} : type(term));
      if (typed_.back().node >= 0 && out_[typed_.back().node].depth > limits::kExpressionDepth) {
        throw Error(Fault::limit, tree_.position(term.token),
                    "this rule is nested too deeply; the limit is " + counted(limits::kExpressionDepth, "level"));
      }
    }
    if (const int root = condition(typed_.back()); root != out_.root()) out_.combine(Op::all, {root});
    builder_.model().constraints.push_back({std::move(out_), tree_.text, tree_.where});
  }

 private:
  /// A single token stays as it is until its use shows whether it is a parameter or a value.
  struct Typed {
    enum class Kind { token, condition, whole_number, fraction };

    const Token* token;  // the first
    Kind kind = Kind::token;
    int node = -1;
  };
  using Kind = Typed::Kind;

  [[nodiscard]] const Parameter& parameter(int index) const { return builder_.model().parameters[index]; }

  /// UVL's functions use a term more than once, so nested ones can stand for far more than is written.
  void check_size() const {
    constexpr std::int64_t kMostSizeBeyondWritten = 50'000;
    std::vector<std::int64_t> sizes;
    for (const Term& term : tree_.terms) {
      std::int64_t size = 1;
      for (const int operand : term.operands) size += sizes[operand];
      if (size > 8 * std::ssize(tree_.terms) + kMostSizeBeyondWritten)
        throw Error(Fault::limit, tree_.where, "the functions in this rule are nested too deeply");
      sizes.push_back(size);
    }
  }

  /// PICT leaves out a rule that names an unknown parameter.
  bool drops_rule(const Token& token) {
    if (token.kind != Token::Kind::name || token.text.empty() || builder_.find(token.text) >= 0) return false;
    if (!builder_.reading().drops_unknown_rules || tree_.language != Language::pict)
      tree_.fail(token, builder_.unknown_parameter(token.text));
    builder_.warn(tree_.position(token), "this rule is left out: " + builder_.unknown_parameter(token.text));
    return true;
  }

  Typed type(const Term& term) {
    const Typed& first = typed_[term.operands[0]];
    const Typed& last = typed_[term.operands.back()];
    if (term.op == Operator::minus || term.op == Operator::plus) {
      const Typed value = number(first);
      const Op op = term.op == Operator::minus ? Op::difference : Op::sum;
      return {&term.token, value.kind, out_.combine(op, {out_.constant(0), value.node})};
    }
    if (calculates(term.op)) return arithmetic(term.op, first, last);
    return {term.op == Operator::negation ? &term.token : first.token, Kind::condition, logic(term, first, last)};
  }

  int logic(const Term& term, const Typed& first, const Typed& last) {
    if (compares(term.op)) return comparison(comparator_of(term.op), first, last);
    if (term.op == Operator::among) return among(term);
    if (term.op == Operator::like) return like(first, *last.token);
    if (term.op == Operator::call) return is_negative(term.token, *first.token);
    const int left = condition(first);
    if (term.op == Operator::negation) return out_.negation(left);
    const int right = condition(typed_[term.operands[1]]);
    if (term.op == Operator::same) return out_.combine(Op::same, {left, right});
    if (term.op == Operator::if_then) {
      const int then = out_.combine(Op::any, {out_.negation(left), right});
      if (term.operands.size() == 2) return then;
      return out_.combine(Op::all, {then, out_.combine(Op::any, {left, condition(last)})});
    }
    const bool merges_right = out_[right].depth >= dialect_.depth_that_merges;
    if (term.op == Operator::implies) return out_.chain(Op::any, out_.negation(left), right, merges_right);
    return out_.chain(term.op == Operator::all ? Op::all : Op::any, left, right, merges_right);
  }

  [[nodiscard]] int parameter_of(const Typed& operand) const {
    const bool may_name = operand.token->kind == Token::Kind::word || operand.token->kind == Token::Kind::name;
    return operand.kind == Kind::token && may_name ? builder_.find(operand.token->text) : -1;
  }

  [[nodiscard]] int require_parameter(const Typed& operand, const std::string& use) const {
    const int index = parameter_of(operand);
    if (index >= 0) return index;
    const Token& token = *operand.token;
    const bool is_word = operand.kind == Kind::token && token.kind == Token::Kind::word;
    tree_.fail(token, is_word ? builder_.unknown_parameter(token.text) : "expected " + use + " here");
  }

  int condition(const Typed& operand) {
    if (operand.kind == Kind::condition) return operand.node;
    const Token& token = *operand.token;
    if (operand.kind == Kind::token && tree_.language == Language::pict && token.kind != Token::Kind::string)
      tree_.fail(token, "expected a comparison, such as [Size] > 10, here");
    if (operand.kind == Kind::token && parameter_of(operand) < 0) {
      if (const auto truth = parse_boolean(token.text)) return out_.truth(*truth);
    }
    const int index = require_parameter(operand, "a condition");
    if (!has_truth_values(parameter(index)))
      tree_.fail(token,
                 quote(token.text) + " is not Boolean; compare it with a value, in parentheses after a negation");
    return out_.member(index,
                       values_where(parameter(index), [](auto text) { return parse_boolean(text).value_or(false); }));
  }

  Typed number(const Typed& operand) {
    if (operand.kind == Kind::whole_number || operand.kind == Kind::fraction) return operand;
    const Token& token = *operand.token;
    const auto kind_of = [](bool is_whole) { return is_whole ? Kind::whole_number : Kind::fraction; };
    try {
      const bool is_literal = token.kind == Token::Kind::number || token.kind == Token::Kind::string;
      if (const Number value = operand.kind == Kind::token && is_literal ? exact_number(token.text) : Number())
        return {&token, kind_of(is_whole_spelling(token.text)), out_.constant(value)};
      const int index = require_parameter(operand, "a number");
      return {&token, kind_of(is_whole_for_arithmetic(parameter(index), token)), out_.parameter(index)};
    } catch (const NumberOverflow&) {
      throw Error(Fault::limit, tree_.position(token),
                  "arithmetic takes numbers of up to 38 digits, and " + quote(token.text) + " goes past that");
    }
  }

  /// Refuses a parameter that holds no numbers.
  [[nodiscard]] bool is_whole_for_arithmetic(const Parameter& used, const Token& token) const {
    if (used.is_declared && !is_numeric(used.type))
      tree_.fail(token, fmt::format("arithmetic is on numbers, and {} has the type {}", quote(used.name),
                                    kTypes.name(used.type)));
    const std::vector<std::string_view> texts = used.ordinary_values();
    for (const std::string_view text : texts) {
      if (!exact_number(text))
        tree_.fail(token,
                   fmt::format("arithmetic is on numbers, and {} has the value {}", quote(used.name), quote(text)));
    }
    return used.is_declared ? used.type == Type::integer : std::ranges::all_of(texts, is_whole_spelling);
  }

  Typed arithmetic(Operator op, const Typed& first, const Typed& second) {
    const Typed left = number(first);
    const Typed right = number(second);
    const bool is_whole = left.kind == Kind::whole_number && right.kind == Kind::whole_number &&
                          (op != Operator::division || !dialect_.divides_exactly);
    const Op meant = op == Operator::sum          ? Op::sum
                     : op == Operator::difference ? Op::difference
                     : op == Operator::product    ? Op::product
                     : op == Operator::remainder  ? Op::remainder
                     : is_whole                   ? Op::quotient
                                                  : Op::ratio;
    return {left.token, is_whole ? Kind::whole_number : Kind::fraction, out_.combine(meant, {left.node, right.node})};
  }

  int compare_terms(Comparator comparator, int left, int right) {
    if (comparator == Comparator::greater || comparator == Comparator::at_least)
      return compare_terms(mirrored(comparator), right, left);
    if (comparator == Comparator::unequal) return out_.negation(compare_terms(Comparator::equal, left, right));
    if (comparator == Comparator::equal) return out_.combine(Op::equal, {left, right});
    return out_.combine(comparator == Comparator::less ? Op::less : Op::at_most, {left, right});
  }

  int compare_with_literal(Comparator comparator, int index, const Token& literal) {
    if (!is_equality(comparator))
      return out_.typed(with_order(builder_, {index, comparator, literal.text}, tree_, literal));
    Bits values = values_named(builder_, index, tree_, literal);
    for (int value = 0; comparator == Comparator::unequal && value < parameter(index).size(); ++value)
      values[word_of(value)] ^= bit_of(value);
    return out_.member(index, std::move(values));
  }

  int compare_parameters(Comparator comparator, int left, int right, const Token& where) {
    if (tree_.language == Language::pict && left == right)
      tree_.fail(where, quote(parameter(left).name) + " is compared with itself");
    const std::int64_t pairs = std::int64_t{parameter(left).size()} * parameter(right).size();
    if (pairs > limits::kArithmeticPairs) {
      throw Error(Fault::limit, tree_.position(where),
                  fmt::format("this compares {} of values; the limit is {}", counted(pairs, "pair"),
                              with_commas(limits::kArithmeticPairs)));
    }
    Comparison comparison = with_order(builder_, {left, comparator, "", right}, tree_, where);
    if (!is_numeric(comparison.type) || !parameter(left).has_whole_numbers() || !parameter(right).has_whole_numbers())
      return out_.typed(std::move(comparison));
    const int first = out_.parameter(left);
    return compare_terms(comparator, first, out_.parameter(right));
  }

  /// Opposite a parameter, a word is first one of its values, and only then another parameter.
  [[nodiscard]] bool is_value_of(int index, const Typed& operand) const {
    if (index < 0 || operand.kind != Kind::token || operand.token->kind == Token::Kind::name) return false;
    if (parameter_of(operand) < 0) return true;
    return builder_.find_value(index, operand.token->text) >= 0 ||
           (has_truth_values(parameter(index)) && parse_boolean(operand.token->text));
  }

  int comparison(Comparator comparator, const Typed& left, const Typed& right) {
    const int first = parameter_of(left);
    const int second = parameter_of(right);
    if (is_value_of(first, right)) return compare_with_literal(comparator, first, *right.token);
    if (is_value_of(second, left)) {
      // An unknown word on the left is more likely a misspelt parameter than a value.
      const Token& word = *left.token;
      if (word.kind == Token::Kind::word && !is_digit(word.text[0]) && builder_.find_value(second, word.text) < 0 &&
          !parse_boolean(word.text))
        tree_.fail(word, builder_.unknown_parameter(word.text));
      return compare_with_literal(mirrored(comparator), second, word);
    }
    if (first >= 0 && second >= 0) return compare_parameters(comparator, first, second, *left.token);
    const auto is_condition = [](const Typed& side) {
      return side.kind == Kind::condition || (side.kind == Kind::token && parse_boolean(side.token->text));
    };
    if (is_equality(comparator) && (is_condition(left) || is_condition(right))) {
      const int same = out_.combine(Op::same, {condition(left), condition(right)});
      return comparator == Comparator::equal ? same : out_.negation(same);
    }
    const int first_term = number(left).node;
    return compare_terms(comparator, first_term, number(right).node);
  }

  int among(const Term& term) {
    const int index = require_parameter(typed_[term.operands[0]], "a parameter");
    Bits accepted(words_for(parameter(index).size()));
    for (const int operand : std::span(term.operands).subspan(1)) {
      for_each_bit(values_named(builder_, index, tree_, *typed_[operand].token),
                   [&](int value) { set_bit(accepted.data(), value); });
    }
    return out_.member(index, std::move(accepted));
  }

  int like(const Typed& left, const Token& pattern) {
    const int index = require_parameter(left, "a parameter");
    if (builder_.reading().stands_in && holds_only_numbers(parameter(index)))
      tree_.fail(*left.token, "LIKE is for text, and " + quote(left.token->text) + " holds numbers");
    Comparison comparison{index, Comparator::like, pattern.text};
    Places places(builder_.model());
    if (count_bits(places.values_that_hold(comparison, places.of_literal(comparison))) == 0) {
      refuse_unless_standing_in(builder_, tree_, pattern,
                                "no value of " + quote(left.token->text) + " is like " + quote(pattern.text));
    }
    return out_.typed(std::move(comparison));
  }

  /// Whether the named parameter, or without a name any input, has a negative value.
  int is_negative(const Token& function, const Token& name) {
    std::vector<int> cases;
    for (const int index : name.text.empty() ? builder_.model().inputs() : std::vector{builder_.find(name.text)}) {
      Bits marked(words_for(parameter(index).size()));
      for (int value = 0; value < parameter(index).size(); ++value) {
        if (parameter(index).values[value].is_marked) set_bit(marked.data(), value);
      }
      cases.push_back(out_.member(index, std::move(marked)));
    }
    const int negative = out_.combine(Op::any, std::move(cases));
    return function.is("ISNEGATIVE") ? negative : out_.negation(negative);
  }

  ModelBuilder& builder_;
  const SyntaxTree& tree_;
  const RuleDialect& dialect_;
  std::vector<Typed> typed_;  // by term
  Expression out_;
};

}  // namespace

void add_typed_rule(ModelBuilder& builder, const SyntaxTree& tree) {
  builder.check_declared_names();
  RuleTyping(builder, tree).run();
}

}  // namespace covsat::internal
