#pragma once

#include <algorithm>
#include <cassert>

#include "model/clauses/network.hpp"

namespace covsat::internal {

/// For each symbol, the set of rows that hold it, so that one AND tests a tuple against 64 rows.
class RowIndex {
 public:
  explicit RowIndex(int symbols) : symbols_(symbols) {}

  [[nodiscard]] int rows() const { return rows_; }
  [[nodiscard]] int words() const { return words_for(rows_); }
  [[nodiscard]] const Word* line(int word) const { return &bits_[at(word, symbols_)]; }

  /// Adds a row that holds these symbols.
  int add(Symbols symbols) {
    const int row = rows_++;
    bits_.resize(at(words(), symbols_));
    for (const Symbol symbol : symbols) set(row, symbol);
    return row;
  }
  /// The last row must hold nothing.
  void drop_last() { --rows_; }
  void set(int row, Symbol symbol) {
    assert(row < rows_ && symbol < symbols_);
    bits_[at(word_of(row), symbols_, symbol)] |= bit_of(row);
  }
  void clear(int row, Symbol symbol) { bits_[at(word_of(row), symbols_, symbol)] &= ~bit_of(row); }

  /// Those of the 64 rows at `word` that hold all the symbols.
  [[nodiscard]] Word holders(int word, Symbols symbols) const {
    Word rows = word < word_of(rows_) ? ~Word{0} : bit_of(rows_) - 1;
    for (const Symbol symbol : symbols) rows &= line(word)[symbol];
    return rows;
  }

  /// The first row that holds all the symbols, or -1.
  [[nodiscard]] int first_holder(Symbols symbols) const {
    for (int word = 0; word < words(); ++word) {
      if (const Word rows = holders(word, symbols)) return word * kWordBits + std::countr_zero(rows);
    }
    return -1;
  }
  /// How many rows hold all the symbols, from the 64 at `first_word` on. It stops counting once past `most`.
  [[nodiscard]] int count_holders(Symbols symbols, int first_word, int most) const {
    int count = 0;
    for (int word = first_word; word < words() && count <= most; ++word) count += std::popcount(holders(word, symbols));
    return count;
  }

  [[nodiscard]] bool covers(Symbols symbols) const { return first_holder(symbols) >= 0; }

 private:
  int symbols_;
  int rows_ = 0;
  Bits bits_;
};

}  // namespace covsat::internal
