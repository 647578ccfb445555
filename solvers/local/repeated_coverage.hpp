// For an index above 1: different valid rows, and for each tuple how many more of them must hold it.
#pragma once

#include <cassert>
#include <set>

#include "base/combinations.hpp"
#include "solvers/strategy/problem.hpp"

namespace covsat::internal {

class RepeatedCoverage {
 public:
  RepeatedCoverage(const Instance& instance, const std::vector<Relation>& relations)
      : network_(instance.network()),
        inputs_(instance.model().inputs()),
        live_(network_.parameters()),
        number_of_(network_.symbols()),
        blocks_with_(network_.parameters()) {
    for (Symbol symbol = 0; symbol < network_.symbol(network_.parameters()); ++symbol) {
      number_of_[symbol] = count_of(live_[network_.column_of(symbol)]);
      if (instance.oracle().is_live(symbol)) live_[network_.column_of(symbol)].push_back(symbol);
    }
    int tuples = 0;
    // Without any relation, the empty tuple must still be in so many rows.
    for (const Relation& relation : relations.empty() ? std::vector<Relation>(1) : relations) {
      std::vector<int> places = first_combination(relation.strength);
      for (bool has_more = true; has_more; has_more = next_combination(places, count_of(relation.columns))) {
        Block& block = blocks_.emplace_back(Block{{}, tuples});
        for (const int place : places) {
          const int column = block.columns.emplace_back(relation.columns[place]);
          block.tuples *= count_of(live_[column]);
          blocks_with_[column].push_back(count_of(blocks_) - 1);
        }
        tuples += block.tuples;
        needed_.push_back(std::int64_t{block.tuples} * instance.index());
      }
    }
    lacking_.assign(tuples, instance.index());
    is_listed_.resize(tuples);
  }

  [[nodiscard]] int tuples() const { return count_of(lacking_); }

  [[nodiscard]] Tuple symbols_of(int tuple) const {
    const Block& block = *std::prev(std::ranges::upper_bound(blocks_, tuple, {}, &Block::first));
    Tuple symbols;
    int rest = tuple - block.first;
    for (auto column = block.columns.rbegin(); column != block.columns.rend(); rest /= count_of(live_[*column++]))
      symbols.push_back(live_[*column][rest % count_of(live_[*column])]);
    return symbols;
  }

  [[nodiscard]] int lacking(int tuple) const { return lacking_[tuple]; }

  /// For a tuple that all the valid rows that can hold it already do, or none can.
  void excuse(int tuple) {
    needed_[std::ranges::upper_bound(blocks_, tuple, {}, &Block::first) - blocks_.begin() - 1] -=
        std::exchange(lacking_[tuple], 0);
  }

  /// The most rows that one block's tuples need, once every tuple that can be excused is.
  [[nodiscard]] std::int64_t most_needed_by_a_block() const { return std::ranges::max(needed_); }

  /// Whether a row is the same test as one that is counted.
  [[nodiscard]] bool is_known(const Row& row) const { return tests_.contains(test_of(row)); }
  void add(const Row& row) { count(row, 1); }
  void remove(const Row& row) { count(row, -1); }

  /// How many of the row's tuples would then lack a row.
  [[nodiscard]] int loss_without(const Row& row) {
    work += 8 * std::ssize(blocks_);
    return static_cast<int>(
        std::ranges::count_if(blocks_, [&](const Block& block) { return lacking_[tuple_in(row, block)] >= 0; }));
  }

  /// How many tuples through the column, of those whose cells are all set, lack at least `least` rows.
  [[nodiscard]] int count_lacking(const Row& row, int column, int least) {
    int count = 0;
    for (const int block : blocks_with_[column]) {
      const int tuple = tuple_in(row, blocks_[block]);
      count += tuple >= 0 && lacking_[tuple] >= least ? 1 : 0;
    }
    work += 10 + 7 * std::ssize(blocks_with_[column]);
    return count;
  }

  /// Replaces a counted row, at the cost of the columns that differ.
  void change(Row& row, const Row& changed) {
    tests_.erase(test_of(row));
    tests_.insert(test_of(changed));
    for (int column = 0; column < network_.parameters(); ++column) {
      if (row[column] == changed[column]) continue;
      for (const int block : blocks_with_[column]) count_tuple(tuple_in(row, blocks_[block]), -1);
      row[column] = changed[column];
      for (const int block : blocks_with_[column]) count_tuple(tuple_in(row, blocks_[block]), 1);
      work += 16 * std::ssize(blocks_with_[column]);
    }
    row = changed;
    work += 500;
  }

  /// From now on, tuples that lack a row are listed. None may yet.
  void start_listing() { is_listing_ = true; }

  /// -1 if no tuple lacks a row.
  int random_lacking(Random& random) {
    while (!listed_.empty()) {
      int& tuple = listed_[random.below(count_of(listed_))];
      if (lacking_[tuple] > 0) return tuple;
      is_listed_[tuple] = false;
      tuple = listed_.back();
      listed_.pop_back();
    }
    return -1;
  }

  Work work = 0;

 private:
  /// A set of columns. Its tuples are numbered from `first` on, by the live values of its columns.
  struct Block {
    std::vector<int> columns;
    int first = 0;
    int tuples = 1;
  };

  [[nodiscard]] Row test_of(const Row& row) const {
    Row test;
    for (const int column : inputs_) test.push_back(row[column]);
    return test;
  }

  /// -1 if one of its cells is free.
  [[nodiscard]] int tuple_in(const Row& row, const Block& block) const {
    int number = 0;
    for (const int column : block.columns) {
      if (row[column] == kFree) return -1;
      number = number * count_of(live_[column]) + number_of_[network_.symbol(column, row[column])];
    }
    return block.first + number;
  }

  void count(const Row& row, int change) {
    assert(is_known(row) == (change < 0));  // only different tests count
    if (change > 0) tests_.insert(test_of(row));
    if (change < 0) tests_.erase(test_of(row));
    for (const Block& block : blocks_) count_tuple(tuple_in(row, block), change);
    work += 300 + 8 * std::ssize(blocks_);
  }

  void count_tuple(int tuple, int change) {
    if ((lacking_[tuple] -= change) <= 0 || !is_listing_ || is_listed_[tuple]) return;
    is_listed_[tuple] = true;
    listed_.push_back(tuple);
  }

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
