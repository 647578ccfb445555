// A suite as bits, from which coverage is counted on demand. Nothing is stored for each tuple, so memory follows the
// size of the suite and not the number of tuples.
//
// It answers one question: if this row took this symbol, which of the tuples that it forms with the row's other
// symbols, its partners, would be in no other row, or in just one?
//
// At strength 2 the bits of all rows that hold the symbol are added up, which shows the partners seen never or once.
// Above that, up to 64 of those rows are turned into one word for each partner, saying which of them hold it. Two
// partners then make a rare tuple if their words share under two bits, and `sift` picks out those pairs. From
// strength 4 on, the first partners of a tuple are chosen one by one, each narrowing the rows, until two are left.
#pragma once

#include <cassert>

#include "model/oracle/row_index.hpp"
#include "model/tuples/relations.hpp"
#include "solvers/strategy/coverage/kernels.hpp"
#include "solvers/strategy/work.hpp"

namespace covsat::internal {

class BitSuite {
 public:
  static constexpr int kAllPartners = 1 << 30;

  BitSuite(const Network& network, std::vector<Relation> relations,
           const Kernels& kernels = available_kernels().front());

  [[nodiscard]] int rows() const { return index_.rows(); }
  [[nodiscard]] const RowIndex& index() const { return index_; }
  [[nodiscard]] const std::vector<Relation>& relations() const { return relations_; }
  /// The columns that are in some relation, smaller domains first.
  [[nodiscard]] const std::vector<int>& columns() const { return columns_; }
  [[nodiscard]] bool has_column(int column) const { return bit_of_symbol_[network_.symbol(column)] >= 0; }
  [[nodiscard]] Work work() const { return work_; }

  /// About the least work of scanning every cell of one row, in a suite of so many.
  [[nodiscard]] Work estimate_scan(int suite_rows) const;

  /// A row with no symbols.
  int add_row();
  /// The last row must be empty.
  void drop_last_row() {
    assert(std::ranges::none_of(symbol_of_bit_, [&](Symbol symbol) { return holds(rows() - 1, symbol); }));
    index_.drop_last();
  }
  void clear();
  void put(int row, Symbol symbol) {
    assert(bit_of_symbol_[symbol] >= 0);
    index_.set(row, symbol);
    mask_word(row, symbol) |= bit_of(bit_of_symbol_[symbol]);
  }
  void put_cells(int row, const Row& cells) {
    for (const int column : columns_) put(row, network_.symbol(column, cells[column]));
  }
  void take(int row, Symbol symbol) {
    assert(holds(row, symbol));
    index_.clear(row, symbol);
    mask_word(row, symbol) &= ~bit_of(bit_of_symbol_[symbol]);
  }

  /// Of the tuples that the symbol forms with what the row holds, visits those that no row covers as
  /// `visit(tuple, -1)`, and with `FindsOwners` those that one row covers as `visit(tuple, that_row)`.
  /// The row must hold nothing in the symbol's column.
  template <bool FindsOwners, class Visit>
  void scan(int row, Symbol symbol, Visit&& visit) {
    walk<FindsOwners>(row, symbol, kAllPartners, visit, nullptr);
  }

  /// How many tuples the row would be first to cover with the symbol. To save time above strength 2, `partners`
  /// keeps to tuples with one of the row's that many largest columns.
  std::int64_t count_new(int row, Symbol symbol, int partners = kAllPartners);

 private:
  static constexpr Work kWorkPerTuple = 14;
  static constexpr int kSeveral = -2;

  [[nodiscard]] bool holds(int row, Symbol symbol) const {
    return (index_.line(word_of(row))[symbol] & bit_of(row)) != 0;
  }

  Word& mask_word(int row, Symbol symbol) {
    const int bit = bit_of_symbol_[symbol];
    return masks_[at(row, chunks_, bit / kChunkBits)].words[word_of(bit) % kChunkWords];
  }
  [[nodiscard]] std::span<const Word> row_set(int depth) const {
    return {&row_sets_[at(depth, index_.words())], static_cast<std::size_t>(index_.words())};
  }

  /// The one of the rows that holds both symbols; -1 if none does, and kSeveral.
  int owner(std::span<const Word> rows, Symbol first, Symbol second);

  /// Prepares for the tuples of one relation through the symbol. False if there are none.
  bool begin(int relation, int row, Symbol symbol);
  /// Narrows the rows of level `depth - 1` to those with the partner, as level `depth`.
  void descend(int depth, int partner);
  /// Samples the rows of a level, and sifts the pairs of partners by them. Returns the number of results.
  int sift(int depth, int partner_count, int first_partner, int most);

  /// Given a `count`, uncovered tuples may be added to it in bulk and not visited.
  template <bool FindsOwners, class Visit>
  void walk(int row, Symbol symbol, int partners, Visit& visit, std::int64_t* count) {
    assert(!holds(row, symbol));
    for (int relation = 0; relation < count_of(relations_); ++relation) {
      if (!begin(relation, row, symbol)) continue;
      const int strength = relations_[relation].strength;
      if (strength == 2) {
        walk_singles<FindsOwners>(visit, count);
      } else if (strength > 2) {
        walk_partners<FindsOwners>(strength, 0, count_of(partners_), std::max(0, count_of(partners_) - partners), visit,
                                   count);
      } else if (const int found = owner(row_set(0), symbol, symbol); found == -1 || (FindsOwners && found >= 0)) {
        visit(Symbols(&symbol, 1), found);
      }
    }
  }

  template <bool FindsOwners, class Visit>
  void walk_singles(Visit& visit, std::int64_t* count) {
    const std::span<const Word> rows = row_set(0);
    std::array<Symbol, 2> pair{tuple_[0], 0};
    for (int chunk = 0; chunk < chunks_; ++chunk) {
      work_ += 50 + count_of(rows);
      if (!kernels_.tally({rows, &masks_[chunk], chunks_}, wanted_[chunk], never_, once_)) continue;
      if (count != nullptr) {
        *count += count_bits(never_.words);
        continue;
      }
      const Symbol* symbols = &symbol_of_bit_[at(chunk, kChunkBits)];
      for_each_bit(never_.words, [&](int bit) {
        pair[1] = symbols[bit];
        work_ += kWorkPerTuple;
        visit(Symbols(pair), -1);
      });
      if (!FindsOwners) continue;
      for_each_bit(once_.words, [&](int bit) {
        pair[1] = symbols[bit];
        work_ += kWorkPerTuple;
        int word = 0;
        while ((rows[word] & index_.line(word)[pair[1]]) == 0) ++word;
        visit(Symbols(pair), word * kWordBits + std::countr_zero(rows[word] & index_.line(word)[pair[1]]));
      });
    }
  }

  /// The last two symbols of a tuple are sifted; those before are chosen here, from the largest column down.
  template <bool FindsOwners, class Visit>
  void walk_partners(int strength, int depth, int partner_count, int first_partner, Visit& visit, std::int64_t* count) {
    const int missing = strength - depth - 1;
    for (int partner = std::max(first_partner, missing - 1); missing > 2 && partner < partner_count; ++partner) {
      descend(depth + 1, partner);
      walk_partners<FindsOwners>(strength, depth + 1, partner, 0, visit, count);
    }
    if (missing > 2) return;
    const int results = sift(depth, partner_count, first_partner, FindsOwners ? 1 : 0);
    const Symbols tuple(tuple_.data(), static_cast<std::size_t>(strength));
    for (const Sifted& sifted : std::span(sifted_).first(results)) {
      if (count != nullptr && has_sampled_all_) {
        *count += std::popcount(sifted.sets);
        continue;
      }
      tuple_[strength - 2] = symbol_of_bit_[partners_[sifted.partner]];
      for_each_bit(sifted.sets, sifted.block, [&](int other) {
        tuple_[strength - 1] = symbol_of_bit_[partners_[other]];
        const Word shared = samples_[sifted.partner] & samples_[other];
        int found = shared == 0 ? -1 : sampled_rows_[std::countr_zero(shared)];
        if (!has_sampled_all_) found = owner(row_set(depth), tuple[strength - 2], tuple[strength - 1]);
        work_ += kWorkPerTuple;
        if (found == -1 || (FindsOwners && found >= 0)) visit(tuple, found);
      });
    }
  }

  const Network& network_;
  std::vector<Relation> relations_;
  Kernels kernels_;
  std::vector<int> columns_;
  std::vector<int> bit_of_symbol_;  // -1 outside the relations
  std::vector<Symbol> symbol_of_bit_;
  int chunks_ = 0;
  std::vector<Chunk> relation_masks_;
  std::vector<Chunk> masks_;  // for each row, the symbols it holds
  RowIndex index_;
  Work work_ = 0;

  // Scratch space of a scan.
  std::vector<Chunk> wanted_;  // the row's symbols in the relation
  std::vector<int> partners_;  // the same as a list of bits
  Bits row_sets_;
  std::vector<Symbol> tuple_;
  Chunk never_;
  Chunk once_;
  std::vector<Chunk> square_;
  std::array<int, kWordBits> sampled_rows_{};
  bool has_sampled_all_ = false;
  Bits samples_;  // for each partner, the sampled rows that hold it
  std::vector<Sifted> sifted_;
};

}  // namespace covsat::internal
