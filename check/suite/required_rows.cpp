// Finds a row of the suite for each required row. One row can hold several partial rows, so this is a bipartite
// matching, by augmenting paths.
#include "check/suite/verifier.hpp"

namespace covsat::internal {
namespace {

class RowMatching {
 public:
  RowMatching(const Model& model, const Suite& suite)
      : model_(model),
        suite_(suite),
        row_of_(model.required_rows.size()),
        serves_(suite.size(), -1),
        tried_for_(suite.size(), -1),
        unused_(first_bits(count_of(suite))) {}

  std::optional<std::vector<int>> match() {
    if (suite_.size() < row_of_.size()) return std::nullopt;
    for (round_ = 0; round_ < count_of(row_of_); ++round_) {
      while (serves_[first_unused_] >= 0) ++first_unused_;
      // A suite mostly starts with the required rows in their order, and then nothing is searched.
      if (holds(first_unused_, round_)) {
        assign(first_unused_, round_);
      } else if (!place(round_)) {
        return std::nullopt;
      }
    }
    return row_of_;
  }

 private:
  /// Values of a column that differ by a multiple of this share a set of rows, which bounds the memory.
  static constexpr int kMostSetsForColumn = 64;

  [[nodiscard]] const Row& cells_of(int required) const { return model_.required_rows[required].cells; }

  [[nodiscard]] bool holds(int row, int required) const {
    return std::ranges::equal(cells_of(required), suite_[row],
                              [](int wanted, int cell) { return wanted == kFree || wanted == cell; });
  }

  void assign(int row, int required) {
    serves_[row] = required;
    row_of_[required] = row;
    clear_bit(unused_.data(), row);
  }

  Word* rows_with(int column, int value) { return rows_with_[column][value % kMostSetsForColumn].data(); }

  void index_rows_by_value() {
    for (const Parameter& parameter : model_.parameters)
      rows_with_.emplace_back(std::min(parameter.size(), kMostSetsForColumn), Bits(unused_.size()));
    for (int row = 0; row < count_of(suite_); ++row) {
      for (int column = 0; column < model_.size(); ++column) {
        if (suite_[row][column] != kFree) set_bit(rows_with(column, suite_[row][column]), row);
      }
    }
  }

  /// In the first unused row that holds it, or else in one whose required row can move.
  bool place(int required) {
    if (rows_with_.empty()) index_rows_by_value();
    std::vector<const Word*> sets;
    for (int column = 0; column < model_.size(); ++column) {
      if (const int value = cells_of(required)[column]; value != kFree) sets.push_back(rows_with(column, value));
    }
    for (const bool displaces : {false, true}) {
      for (int word = displaces ? 0 : word_of(first_unused_); word < count_of(unused_); ++word) {
        Word rows = displaces ? ~unused_[word] : unused_[word];
        for (auto set = sets.begin(); set != sets.end() && rows != 0; ++set) rows &= (*set)[word];
        for (; rows != 0; rows &= rows - 1) {
          const int row = word * kWordBits + std::countr_zero(rows);
          if (row < count_of(suite_) && take(row, required)) return true;
        }
      }
    }
    return false;
  }

  bool take(int row, int required) {
    if (tried_for_[row] == round_ || !holds(row, required)) return false;
    tried_for_[row] = round_;
    const int other = serves_[row];
    // An equal required row has no place to go that this one lacks.
    if (other >= 0 && (cells_of(other) == cells_of(required) || !place(other))) return false;
    assign(row, required);
    return true;
  }

  const Model& model_;
  const Suite& suite_;
  std::vector<int> row_of_;     // each required row
  std::vector<int> serves_;     // for each row, its required row or -1
  std::vector<int> tried_for_;  // for each row, the last round in which it was
  Bits unused_;
  std::vector<std::vector<Bits>> rows_with_;  // by column and value
  int first_unused_ = 0;
  int round_ = 0;
};

}  // namespace

std::optional<std::vector<int>> match_required_rows(const Model& model, const Suite& suite) {
  return RowMatching(model, suite).match();
}

Suite with_required_rows_first(const Model& model, Suite suite) {
  if (model.required_rows.empty()) return suite;
  const std::optional<std::vector<int>> matched = match_required_rows(model, suite);
  if (!matched) throw Error(Fault::no_answer, "the suite lacks a required row");
  Suite ordered;
  for (const int row : *matched) ordered.push_back(std::exchange(suite[row], {}));
  for (Row& row : suite) {
    if (!row.empty()) ordered.push_back(std::move(row));
  }
  return ordered;
}

}  // namespace covsat::internal
