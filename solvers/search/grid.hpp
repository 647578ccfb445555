// A suite as bits, from which coverage is counted on demand. Nothing is stored for each tuple, so memory follows
// the size of the suite and not the number of tuples.
#pragma once

#include "model/row_index.hpp"
#include "search/tally.hpp"
#include "tuples/families.hpp"

namespace covsat::solvers {

/// A measure of effort that does not depend on the machine or its load. One unit is roughly a nanosecond.
using Work = std::int64_t;

class Grid {
 public:
  Grid(const Network& network, std::vector<Family> families, TallyFunction tally = tally_functions().front());

  [[nodiscard]] int rows() const { return index_.rows(); }
  [[nodiscard]] const RowIndex& index() const { return index_; }
  [[nodiscard]] const std::vector<Family>& families() const { return families_; }
  /// The columns that are in some family, smaller domains first.
  [[nodiscard]] const std::vector<int>& columns() const { return columns_; }
  [[nodiscard]] bool has_column(int column) const { return bit_of_symbol_[network_.symbol(column)] >= 0; }
  [[nodiscard]] Work work() const { return work_; }

  /// A row with no symbols.
  int add_row();
  /// The last row must be empty.
  void drop_last_row() { index_.drop_last(); }
  void clear() {
    index_ = RowIndex(network_.symbols());
    masks_.clear();
  }
  void put(int row, Symbol symbol) {
    index_.set(row, symbol);
    mask_word(row, symbol) |= bit_of(bit_of_symbol_[symbol]);
  }
  void take(int row, Symbol symbol) {
    index_.clear(row, symbol);
    mask_word(row, symbol) &= ~bit_of(bit_of_symbol_[symbol]);
  }

  /// Of the tuples that the symbol forms with what the row holds, visits those that no row covers as
  /// `visit(tuple, -1)`, and with `FindsOwners` those that one row covers as `visit(tuple, that_row)`.
  /// The row must hold nothing in the symbol's column.
  template <bool FindsOwners, class Visit>
  void scan(int row, Symbol symbol, Visit&& visit) {
    for_each_tally(row, symbol, FindsOwners, kAllLeads, [&](const Tally& tally, int length, const Word* rows) {
      const Symbols tuple(tuple_.data(), static_cast<std::size_t>(length));
      if (tally.lead >= 0) tuple_[length - 2] = tally.lead;
      for_each_bit(tally.never, tally.word, [&](int bit) {
        tuple_[length - 1] = symbol_of_bit_[bit];
        work_ += kWorkPerTuple;
        visit(tuple, -1);
      });
      if (!FindsOwners) return;
      for_each_bit(tally.once, tally.word, [&](int bit) {
        tuple_[length - 1] = symbol_of_bit_[bit];
        work_ += kWorkPerTuple;
        visit(tuple, owner(rows, tally.lead >= 0 ? tally.lead : symbol, symbol_of_bit_[bit]));
      });
    });
  }

  /// How many tuples the row would be first to cover with the symbol. To save time at high strengths, `leads`
  /// keeps to tuples with one of the row's that many largest columns.
  std::int64_t count_new(int row, Symbol symbol, int leads = kAllLeads) {
    std::int64_t count = 0;
    for_each_tally(row, symbol, false, leads, [&](const Tally& tally, int /*length*/, const Word* /*rows*/) { count += std::popcount(tally.never); });
    return count;
  }

  static constexpr int kAllLeads = 1 << 30;

 private:
  static constexpr Work kWorkPerTuple = 14;

  Word& mask_word(int row, Symbol symbol) {
    const int bit = bit_of_symbol_[symbol];
    return masks_[at(row, chunks_, bit / kChunkBits)].words[word_of(bit) % kChunkWords];
  }

  [[nodiscard]] int owner(const Word* rows, Symbol first, Symbol second) const {
    for (int word = 0;; ++word) {
      const Word* line = index_.line(word);
      if (const Word found = rows[word] & line[first] & line[second]) return word * kWordBits + std::countr_zero(found);
    }
  }

  /// Prepares `job_` for the tuples of one family through the symbol. False if there are none.
  bool begin(int family, int row, Symbol symbol);
  /// The tally of a tuple that is the symbol alone.
  Tally tally_alone(Symbol symbol);
  /// Narrows the rows of level `depth - 1` to those with the lead, as level `depth`.
  void descend(int depth, int lead);
  int run_tally(int depth, int lead_count, int first_lead);

  template <class Consume>
  void for_each_tally(int row, Symbol symbol, bool finds_once, int leads, Consume&& consume) {
    for (int family = 0; family < count_of(families_); ++family) {
      if (!begin(family, row, symbol)) continue;
      job_.finds_once = finds_once;
      const int strength = families_[family].strength;
      if (strength == 1) {
        consume(tally_alone(symbol), 1, row_sets_.data());
      } else {
        expand(strength, 0, count_of(leads_), std::max(0, count_of(leads_) - leads), consume);
      }
    }
  }

  /// The last two symbols of a tuple are the tally's; those before are chosen here, from the largest column down.
  template <class Consume>
  void expand(int strength, int depth, int lead_count, int first_lead, Consume& consume) {
    const int missing = strength - depth - 1;
    if (missing <= 2) {
      const int count = run_tally(depth, lead_count, first_lead);
      for (int index = 0; index < count; ++index) consume(tallies_[index], strength, job_.rows);
      return;
    }
    for (int lead = std::max(first_lead, missing - 1); lead < lead_count; ++lead) {
      descend(depth + 1, lead);
      expand(strength, depth + 1, lead, 0, consume);
    }
  }

  const Network& network_;
  std::vector<Family> families_;
  TallyFunction tally_;
  std::vector<int> columns_;
  std::vector<int> bit_of_symbol_;  // -1 outside the families
  std::vector<Symbol> symbol_of_bit_;
  int chunks_ = 0;
  std::vector<Chunk> family_masks_;
  std::vector<Chunk> masks_;
  RowIndex index_;
  Work work_ = 0;

  // Scratch space of a scan.
  TallyJob job_{};
  std::vector<Chunk> wanted_;
  std::vector<int> leads_;
  Bits row_sets_;
  std::vector<Symbol> tuple_;
  std::vector<Tally> tallies_;
};

}  // namespace covsat::solvers
