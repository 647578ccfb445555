#pragma once

#include <cstdint>

#include "model/tuples/relations.hpp"

namespace covsat::internal {

/// The rows on one relation's columns, laid out for passes over many rows. Values that no valid row can have are left
/// out, and the others numbered straight through the columns: these numbers are the bits of a row.
struct PackedSuite {
  static constexpr int kNoNegative = -1;
  static constexpr int kNegativeElsewhere = -2;

  /// `is_kept` is by symbol, and `chosen` are places in the suite.
  PackedSuite(const Model& model, const Network& network, const Relation& relation, const Suite& suite,
              const std::vector<int>& chosen, const std::vector<char>& is_kept);

  [[nodiscard]] int size(int place) const { return first_bit[place + 1] - first_bit[place]; }
  [[nodiscard]] const Word* bits_of(int row) const { return &row_bits[at(row, words)]; }
  [[nodiscard]] bool holds(int row, int bit) const { return test_bit(bits_of(row), bit); }

  int rows = 0;
  int words = 0;
  std::vector<int> first_bit{0};  // by place in the relation
  std::vector<Symbol> symbols;    // by bit
  Bits row_bits;
  std::vector<std::vector<std::uint16_t>> cells;  // by place and row: its bit less the first; 0 for a free cell
  /// False if some cell is free, blank or negative. Then `negative_bit` has the bit of each row's negative value.
  bool is_plain = true;
  std::vector<int> negative_bit;
};

}  // namespace covsat::internal
