#include "check/suite/verifier.hpp"

#include <array>
#include <cassert>

namespace covsat::internal {
namespace {

/// Up to 64 rows, with a bit for each in the truth of a condition.
class RowBatch {
 public:
  RowBatch(const Model& model, std::span<const Row> rows) : model_(model), rows_(rows) {
    assert(count_of(rows) <= kWordBits);
    for (const Parameter& parameter : model.parameters) first_value_.push_back(first_value_.back() + parameter.size());
    holders_.resize(first_value_.back());
    for (int row = 0; row < count_of(rows); ++row) {
      for (int parameter = 0; parameter < model.size(); ++parameter)
        holders_[first_value_[parameter] + rows[row][parameter]] |= bit_of(row);
    }
  }

  Word valid_rows() {
    Word valid = ~Word{0};
    for (const Constraint& constraint : model_.constraints) {
      const std::vector<Node>& nodes = constraint.expression.nodes();
      truths_.resize(nodes.size());
      for (int index = 0; index < count_of(nodes); ++index) {
        if (gives_number(nodes[index].op)) {
          calculate_term(nodes[index], index);
        } else {
          truths_[index] = truth(nodes[index]);
        }
      }
      assert(!gives_number(nodes.back().op));
      valid &= truths_.back();
    }
    return valid;
  }

 private:
  [[nodiscard]] Word truth(const Node& node) const {
    Word rows = node.op == Op::all ? ~Word{0} : 0;
    if (node.op == Op::negation) return ~truths_[node.operands[0]];
    if (node.op == Op::same) return ~(truths_[node.operands[0]] ^ truths_[node.operands[1]]);
    if (node.op == Op::member) {
      for_each_bit(node.values, [&](int value) { rows |= holders_[first_value_[node.parameter] + value]; });
    } else if (node.op == Op::all || node.op == Op::any) {
      for (const int operand : node.operands)
        rows = node.op == Op::all ? rows & truths_[operand] : rows | truths_[operand];
    } else {
      for (int row = 0; row < count_of(rows_); ++row)
        rows |= compare(node.op, numbers_[node.operands[0]][row], numbers_[node.operands[1]][row]) ? bit_of(row) : 0;
    }
    return rows;
  }

  void calculate_term(const Node& node, int index) {
    if (count_of(numbers_) <= index) numbers_.resize(index + 1);
    for (int row = 0; row < count_of(rows_); ++row) {
      Number& number = numbers_[index][row];
      if (node.op == Op::constant) {
        number = node.constant;
      } else if (node.op == Op::parameter) {
        number = static_cast<std::int64_t>(model_.parameters[node.parameter].values[rows_[row][node.parameter]].number);
      } else {
        number = calculate(node.op, numbers_[node.operands[0]][row], numbers_[node.operands[1]][row]);
      }
    }
  }

  const Model& model_;
  std::span<const Row> rows_;
  std::vector<int> first_value_{0};
  Bits holders_;                                        // by value
  Bits truths_;                                         // by node
  std::vector<std::array<Number, kWordBits>> numbers_;  // by node
};

}  // namespace

std::vector<int> rows_breaking_constraints(const Model& model, const Suite& suite, Workers& workers) {
  if (model.constraints.empty()) return {};
  Bits broken = first_bits(count_of(suite));
  workers.for_each(count_of(broken), [&](int word, int /*worker*/) {
    const auto rows = std::span(suite).subspan(at(word, kWordBits), std::popcount(broken[word]));
    broken[word] &= ~RowBatch(model, rows).valid_rows();
  });
  std::vector<int> rows;
  for_each_bit(broken, [&](int row) { rows.push_back(row); });
  return rows;
}

}  // namespace covsat::internal
