// What the local search knows of a suite: the uncovered tuples, every tuple's weight, and each cell's loss,
// which is the weight of the tuples through it that only its row covers.
#pragma once

#include "base/stop.hpp"
#include "solvers/strategy/coverage/bit_suite.hpp"

namespace covsat::internal {

using Score = std::int64_t;

/// When more tuples have a weight, all weights are forgotten. That keeps their table within about 200 MB.
inline constexpr std::size_t kMostWeights = 4 << 20;

class WeightedCoverage {
 public:
  WeightedCoverage(const Network& network, std::vector<Relation> relations);

  /// Starts from a suite, as if it covered everything. False if stopped first; this is then of no use.
  bool load(const Suite& suite, const Stop& stop);

  /// The work that `load` takes for each row, measured on a few.
  [[nodiscard]] Work sample_load(const Suite& suite, const Stop& stop) const;

  [[nodiscard]] BitSuite& bits() { return bits_; }
  [[nodiscard]] const BitSuite& bits() const { return bits_; }
  [[nodiscard]] std::span<const Score> losses(int row) const {
    return {&losses_[at(row, width_)], static_cast<std::size_t>(width_)};
  }

  [[nodiscard]] int uncovered() const { return count_of(open_); }
  [[nodiscard]] Symbols uncovered(int index) const {
    return {&open_symbols_[at(index, longest_)], open_[index].length};
  }
  [[nodiscard]] int weight(int index) const { return open_[index].weight; }
  void raise_uncovered_weights();
  /// Notes that no row covers the tuple, and returns its weight.
  int open(Symbols tuple);

  /// A row must be part of a valid row at all times, so to change several cells clear them all before setting any.
  void clear(int row, Symbol symbol);
  void set(int row, Symbol symbol);
  /// Removes a row. The last row, whose cells are given too, takes its place.
  void remove_row(int row, const Row& cells, const Row& last_cells);

  /// The weight of what only this row covers through any of the symbols, each tuple counted once.
  Score joint_loss(int row, Symbols symbols);

  /// Whether the table of weights has grown so large that they should be forgotten.
  [[nodiscard]] bool is_bloated() const { return entries_ > kMostWeights + open_.size(); }
  /// Sets every weight back to 1. `suite` is the present one, and the result is as for `load`.
  bool forget_weights(const Suite& suite, const Stop& stop);

 private:
  static constexpr std::size_t kFirstSlots = 1 << 10;

  /// Only tuples that have been uncovered have an entry; the others weigh 1. A tuple's key is the exclusive or
  /// of random words of its symbols.
  struct Entry {
    Word key = 0;
    int weight = 1;
    int open_index = -1;
  };
  struct Open {
    Word key;
    int weight;
    std::uint32_t length;
  };

  [[nodiscard]] Word key_of(Symbols tuple) const {
    Word key = 0;
    for (const Symbol symbol : tuple) key ^= symbol_keys_[symbol];
    return key;
  }
  /// The entry with this key, or the empty one where it belongs.
  Entry& find(Word key) {
    for (std::size_t slot = key & slot_mask_;; slot = (slot + 1) & slot_mask_) {
      if (table_[slot].key == key || table_[slot].key == 0) return table_[slot];
    }
  }
  void charge(int row, Symbols tuple, Score weight) {
    Score* losses = &losses_[at(row, width_)];
    for (const Symbol symbol : tuple) losses[network_.column_of(symbol)] += weight;
  }

  int close(Symbols tuple);
  void resize_table(std::size_t slots);

  const Network& network_;
  BitSuite bits_;
  int width_;
  int longest_ = 1;
  std::vector<Word> symbol_keys_;
  std::vector<Entry> table_;
  std::size_t slot_mask_ = 0;
  std::size_t entries_ = 0;
  std::vector<Open> open_;
  std::vector<Symbol> open_symbols_;
  std::vector<Score> losses_;
};

}  // namespace covsat::internal
