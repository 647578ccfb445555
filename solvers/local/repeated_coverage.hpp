// For an index above 1: different valid rows, and for each tuple how many more of them must hold it.
#pragma once

#include <set>

#include "solvers/strategy/problem.hpp"

namespace covsat::internal {

class RepeatedCoverage {
 public:
  RepeatedCoverage(const Instance& instance, const std::vector<Relation>& relations);

  [[nodiscard]] int tuples() const { return count_of(lacking_); }
  [[nodiscard]] Tuple symbols_of(int tuple) const;
  [[nodiscard]] int lacking(int tuple) const { return lacking_[tuple]; }
  /// For a tuple that all the valid rows that can hold it already do, or none can.
  void excuse(int tuple);
  /// The most rows that one block's tuples need, once every tuple that can be excused is.
  [[nodiscard]] std::int64_t most_needed_by_a_block() const;

  /// Whether a row is the same test as one that is counted.
  [[nodiscard]] bool is_known(const Row& row) const { return tests_.contains(test_of(row)); }
  void add(const Row& row) { count(row, 1); }
  void remove(const Row& row) { count(row, -1); }
  /// How many of the row's tuples would then lack a row.
  [[nodiscard]] int loss_without(const Row& row);

  /// How many tuples through the column, of those whose cells are all set, lack at least `least` rows.
  [[nodiscard]] int count_lacking(const Row& row, int column, int least);
  /// Replaces a counted row, at the cost of the columns that differ.
  void change(Row& row, const Row& changed);

  /// From now on, tuples that lack a row are listed. None may yet.
  void start_listing() { is_listing_ = true; }
  /// -1 if no tuple lacks a row.
  int random_lacking(Random& random);

  Work work = 0;

 private:
  /// A set of columns. Its tuples are numbered from `first` on, by the live values of its columns.
  struct Block {
    std::vector<int> columns;
    int first = 0;
    int tuples = 1;
  };

  [[nodiscard]] Row test_of(const Row& row) const;
  /// -1 if one of its cells is free.
  [[nodiscard]] int tuple_in(const Row& row, const Block& block) const;
  void count(const Row& row, int change);
  void count_tuple(int tuple, int change);

  const Network& network_;
  std::vector<int> inputs_;
  std::vector<std::vector<Symbol>> live_;  // by column
  std::vector<int> number_of_;             // by symbol: its place among its column's live values
  std::vector<Block> blocks_;
  std::vector<std::vector<int>> blocks_with_;  // by column
  std::vector<int> lacking_;                   // negative where there are rows to spare
  std::vector<std::int64_t> needed_;           // by block
  std::set<Row> tests_;
  bool is_listing_ = false;
  std::vector<int> listed_;  // may hold tuples that no longer lack a row
  std::vector<bool> is_listed_;
};

}  // namespace covsat::internal
