// Packs pairs into rows, a row at a time, with a bit for each pair that is still open. It suits rules so tight that
// most rows are there for pairs that exclude one another.
#pragma once

#include "model/tuples/instance.hpp"
#include "solvers/greedy/row_trail.hpp"

namespace covsat::internal {

class PairPacker {
 public:
  PairPacker(const Instance& instance, const Relation& relation, std::uint64_t seed);

  /// A complete suite, whose first rows hold the seeds. These must be allowed.
  Suite pack_all(const std::vector<Tuple>& seeds, const Stop& stop);

  [[nodiscard]] Work work() const { return work_ + trail_.work(); }

 private:
  Word* open_with(Symbol symbol) { return &open_[at(symbol, words_)]; }
  [[nodiscard]] Lit literal(Symbol symbol) const { return cnf_.literal(symbol); }
  /// Opens every pair that propagation does not rule out.
  void open_all(const Stop& stop);
  /// A valid row that holds `seed`, and as many open pairs as fit, which are then closed. Nothing if the rules forbid
  /// `seed`.
  std::optional<Row> row_with(Symbols seed);
  /// The same around an open pair. Nothing once all that were left have proved forbidden.
  std::optional<Row> next_row(const Stop& stop);
  void sort_waiting();
  void note_new_literals();
  bool choose(Symbols symbols);
  void take_open_pairs();
  bool complete();
  void close_pairs_of(const Row& row);

  const Instance& instance_;
  const Network& network_;
  const RowCnf& cnf_;
  Random random_;
  RowTrail trail_;
  int words_;
  std::vector<Symbol> live_;       // of the relation's columns
  std::vector<Symbol> symbol_of_;  // by literal, counted from the lowest; -1 if it is none of `live_`
  Bits open_;                      // by symbol, its open partners
  std::vector<int> open_count_;    // by symbol
  std::vector<Symbol> waiting_;    // those with open pairs, the most urgent first
  std::vector<int> place_in_waiting_;
  std::vector<int> strictness_;  // by symbol: how many others it rules out

  // Of the row under construction, by symbol.
  Bits held_;
  Bits ruled_out_;
  std::size_t literals_noted_ = 0;
  std::int64_t conflicts_noted_ = 0;
  Work work_ = 0;
};

}  // namespace covsat::internal
