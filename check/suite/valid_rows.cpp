// Judges rows by the typed rules themselves, from the spellings of their values. No clause or set of values that the
// search was given plays a part.
#include <array>
#include <cassert>

#include "check/suite/verifier.hpp"
#include "model/meaning/comparing.hpp"

namespace covsat::internal {
namespace {

/// What the spellings stand for, worked out once and then only read.
struct Spellings {
  struct Sides {
    const std::vector<Place>* left;
    const std::vector<Place>* right;  // null beside a literal
    Place literal;
  };

  explicit Spellings(const Model& model) : places(model), numbers(model.size()) {
    for (const Parameter& parameter : model.parameters) first_value.push_back(first_value.back() + parameter.size());
    for (const Constraint& constraint : model.constraints) {
      first_sides.push_back(count_of(sides));
      for (const Comparison& one : constraint.expression.comparisons()) {
        sides.push_back({&places.of_values(one, one.parameter),
                         one.other < 0 ? nullptr : &places.of_values(one, one.other), places.of_literal(one)});
      }
      for (const Node& node : constraint.expression.nodes()) {
        if (node.op == Op::parameter && numbers[node.parameter].empty())
          numbers[node.parameter] = model.parameters[node.parameter].numbers();
      }
    }
  }

  Places places;
  std::vector<std::vector<Number>> numbers;  // by parameter, for those in arithmetic
  std::vector<Sides> sides;                  // of each comparison
  std::vector<int> first_sides;              // by constraint
  std::vector<int> first_value{0};           // by parameter, counted straight through
};

/// Up to 64 rows, with a bit for each in the truth of a condition.
class RowBatch {
 public:
  RowBatch(const Model& model, const Spellings& spellings, std::span<const Row> rows)
      : model_(model), spellings_(spellings), rows_(rows), holders_(spellings.first_value.back()) {
    assert(count_of(rows) <= kWordBits);
    for (int row = 0; row < count_of(rows); ++row) {
      for (int parameter = 0; parameter < model.size(); ++parameter)
        holders_[spellings.first_value[parameter] + rows[row][parameter]] |= bit_of(row);
    }
  }

  Word rows_that_keep(int constraint) {
    const Expression& rule = model_.constraints[constraint].expression;
    truths_.resize(rule.nodes().size());
    for (int index = 0; index <= rule.root(); ++index) {
      const Node& node = rule[index];
      if (gives_number(node.op)) {
        calculate_term(rule, index);
      } else if (node.op == Op::typed) {
        truths_[index] =
            truth(rule.comparison_of(node), spellings_.sides[spellings_.first_sides[constraint] + node.detail]);
      } else {
        truths_[index] = truth(node);
      }
    }
    assert(!gives_number(rule[rule.root()].op));
    return truths_.back();
  }

 private:
  [[nodiscard]] Word holders(int parameter, int value) const {
    return holders_[spellings_.first_value[parameter] + value];
  }

  /// Rows with the same values are judged together.
  [[nodiscard]] Word truth(const Comparison& comparison, const Spellings::Sides& sides) const {
    Word rows = 0;
    for (Word open = first_bits_of_batch(); open != 0;) {
      const Row& row = rows_[std::countr_zero(open)];
      Word alike = holders(comparison.parameter, row[comparison.parameter]);
      if (sides.right != nullptr) alike &= holders(comparison.other, row[comparison.other]);
      if (compare(comparison.comparator, (*sides.left)[row[comparison.parameter]],
                  sides.right != nullptr ? (*sides.right)[row[comparison.other]] : sides.literal))
        rows |= alike;
      open &= ~alike;
    }
    return rows;
  }

  [[nodiscard]] Word first_bits_of_batch() const { return ~Word{0} >> (kWordBits - count_of(rows_)); }

  [[nodiscard]] Word truth(const Node& node) const {
    Word rows = node.op == Op::all ? ~Word{0} : 0;
    if (node.op == Op::negation) return ~truths_[node.operands[0]];
    if (node.op == Op::same) return ~(truths_[node.operands[0]] ^ truths_[node.operands[1]]);
    if (node.op == Op::member) {
      for_each_bit(node.values, [&](int value) { rows |= holders(node.parameter, value); });
    } else if (node.op == Op::all || node.op == Op::any) {
      for (const int operand : node.operands)
        rows = node.op == Op::all ? rows & truths_[operand] : rows | truths_[operand];
    } else {
      for (int row = 0; row < count_of(rows_); ++row)
        rows |= compare(node.op, number(node.operands[0], row), number(node.operands[1], row)) ? bit_of(row) : 0;
    }
    return rows;
  }

  [[nodiscard]] const Number& number(int node, int row) const { return numbers_[node][row]; }

  void calculate_term(const Expression& rule, int index) {
    const Node& node = rule[index];
    if (count_of(numbers_) <= index) numbers_.resize(index + 1);
    numbers_[index].resize(rows_.size());
    for (int row = 0; row < count_of(rows_); ++row) {
      Number& result = numbers_[index][row];
      if (node.op == Op::constant) {
        result = rule.constant_of(node);
      } else if (node.op == Op::parameter) {
        result = spellings_.numbers[node.parameter][rows_[row][node.parameter]];
      } else {
        result = calculate(node.op, number(node.operands[0], row), number(node.operands[1], row));
      }
    }
  }

  const Model& model_;
  const Spellings& spellings_;
  std::span<const Row> rows_;
  Bits holders_;                              // by value
  Bits truths_;                               // by node
  std::vector<std::vector<Number>> numbers_;  // by node and row
};

}  // namespace

std::map<int, std::vector<int>> broken_constraints(const Model& model, const Suite& suite, Workers& workers) {
  if (model.constraints.empty()) return {};
  const Spellings spellings(model);
  const Bits all = first_bits(count_of(suite));
  std::vector<std::map<int, std::vector<int>>> by_batch(all.size());
  workers.for_each(count_of(all), [&](int word, int /*worker*/) {
    RowBatch batch(model, spellings, std::span(suite).subspan(at(word, kWordBits), std::popcount(all[word])));
    for (int constraint = 0; constraint < count_of(model.constraints); ++constraint) {
      for_each_bit(all[word] & ~batch.rows_that_keep(constraint), word,
                   [&](int row) { by_batch[word][row].push_back(constraint); });
    }
  });
  std::map<int, std::vector<int>> broken;
  for (auto& found : by_batch) broken.merge(found);
  return broken;
}

}  // namespace covsat::internal
