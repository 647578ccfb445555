// Walks through tuples without storing any, so memory does not grow with their number.
#pragma once

#include <algorithm>
#include <cassert>

#include "model/tuples/instance.hpp"

namespace covsat::internal {

/// Tells for each tuple of live values in a relation the first row that covers it. `visit(tuple, row)` gets -1 for
/// none. Rows may gain symbols during the walk; a tuple can then be reported uncovered although it no longer is.
template <class Visit>
class Sweep {
 public:
  Sweep(const Instance& instance, const Relation& relation, const RowIndex& rows, const Stop& stop, Visit visit)
      : instance_(instance),
        network_(instance.network()),
        relation_(relation),
        rows_(rows),
        stop_(stop),
        visit_(std::move(visit)),
        tuple_(relation.strength),
        is_dead_(network_.symbol(network_.parameters())) {
    assert(relation.strength > 0 && relation.strength <= count_of(relation.columns));
    for (Symbol symbol = 0; symbol < count_of(is_dead_); ++symbol)
      is_dead_[symbol] = static_cast<char>(!instance.oracle().is_live(symbol) || network_.is_blank(symbol));
  }

  void include_dead_values() {
    for (Symbol symbol = 0; symbol < count_of(is_dead_); ++symbol)
      is_dead_[symbol] = static_cast<char>(network_.is_blank(symbol));
  }

  /// The tuples whose last column is the relation's `place`th.
  void column(int place) { extend(0, place, place + 1); }
  void all() { extend(0, 0, count_of(relation_.columns)); }

 private:
  struct Holders {
    int word;
    Word rows;
    Word positive_rows;
  };

  [[nodiscard]] bool is_passed_over(Symbol symbol) const { return is_dead_[symbol] != 0; }

  void extend(int depth, int first, int end) {
    if (depth + 1 == relation_.strength) {
      finish(first, end);
      return;
    }
    for (int place = std::max(first, relation_.strength - depth - 1); place < end; ++place) {
      const int column = relation_.columns[place];
      for (Symbol symbol = network_.symbol(column); symbol < network_.symbol(column + 1); ++symbol) {
        if (is_passed_over(symbol)) continue;
        tuple_[depth] = symbol;
        extend(depth + 1, 0, place);
      }
    }
  }

  /// Finds the rows that hold all but the last symbol of the tuple.
  void find_holders() {
    const Symbols head = Symbols(tuple_).first(tuple_.size() - 1);
    const bool any_row_counts = network_.positive_row < 0 ||
                                std::ranges::any_of(head, [&](Symbol symbol) { return instance_.is_negative(symbol); });
    holders_.clear();
    for (int word = 0; word < rows_.words(); ++word) {
      if (const Word rows = rows_.holders(word, head)) {
        holders_.push_back({word, rows, any_row_counts ? rows : rows & rows_.line(word)[network_.positive_row]});
      }
    }
  }

  [[nodiscard]] int first_holder(Symbol last) const {
    const bool negative = network_.positive_row >= 0 && instance_.is_negative(last);
    for (const Holders& holders : holders_) {
      if (const Word rows = (negative ? holders.rows : holders.positive_rows) & rows_.line(holders.word)[last]) {
        return holders.word * kWordBits + std::countr_zero(rows);
      }
    }
    return -1;
  }

  void finish(int first, int end) {
    stop_.throw_if_cancelled();
    find_holders();
    const bool shares_tuples = !relation_.earlier.empty();
    for (int place = first; place < end; ++place) {
      const int column = relation_.columns[place];
      const Symbol past = network_.symbol(column + 1);
      tuple_.back() = network_.symbol(column);
      if (shares_tuples && !relation_.owns(network_, tuple_)) continue;
      for (Symbol symbol = tuple_.back(); symbol < past; ++symbol) {
        if (is_passed_over(symbol)) continue;
        tuple_.back() = symbol;
        visit_(Symbols(tuple_), first_holder(symbol));
      }
    }
  }

  const Instance& instance_;
  const Network& network_;
  const Relation& relation_;
  const RowIndex& rows_;
  const Stop& stop_;
  Visit visit_;
  Tuple tuple_;
  std::vector<char> is_dead_;
  std::vector<Holders> holders_;
};

inline RowIndex index_rows(const Instance& instance, const Suite& suite) {
  RowIndex rows(instance.network().symbols());
  for (const Row& row : suite) rows.add(instance.holdings(row));
  return rows;
}

}  // namespace covsat::internal
