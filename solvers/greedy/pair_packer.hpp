// Packs pairs into rows, a row at a time, with a bit for each pair that is still open. It suits rules so tight that
// most rows are there for pairs that exclude one another.
#pragma once

#include "base/wide.hpp"
#include "model/tuples/instance.hpp"
#include "solvers/greedy/row_trail.hpp"
#include "solvers/strategy/hardest_tuples.hpp"

namespace covsat::internal {

/// After so many conflicts the rules are too hard for random choices, and the row is left to CaDiCaL.
inline constexpr int kConflictsPerPackedRow = 2000;
/// A symbol's urgency is multiplied by the first plus a random number below the second, so that tries differ.
inline constexpr int kUrgencyWithoutChance = 64;
inline constexpr int kChanceInUrgency = 32;

class PairPacker {
 public:
  PairPacker(const Instance& instance, const Relation& relation, std::uint64_t seed)
      : instance_(instance),
        network_(instance.network()),
        cnf_(instance.oracle().cnf()),
        random_(seed),
        trail_(cnf_),
        words_(words_for(network_.symbols())),
        symbol_of_(2 * cnf_.variables() + 1, -1),
        open_(at(network_.symbols(), words_)),
        open_count_(network_.symbols()),
        place_in_waiting_(network_.symbols()),
        strictness_(strictness_of_symbols(instance)) {
    for (Symbol symbol = 0; symbol < network_.symbols(); ++symbol) {
      if (!instance.oracle().is_live(symbol)) trail_.add({-literal(symbol)});
    }
    for (const int column : relation.columns) {
      for (Symbol symbol = network_.symbol(column); symbol < network_.symbol(column + 1); ++symbol) {
        if (!instance.oracle().is_live(symbol) || network_.is_blank(symbol)) continue;
        live_.push_back(symbol);
        symbol_of_[cnf_.variables() + literal(symbol)] = symbol;
      }
    }
  }

  /// A complete suite, whose first rows hold the seeds. These must be allowed.
  Suite pack_all(const std::vector<Tuple>& seeds, const Stop& stop) {
    open_all(stop);
    Suite rows;
    for (const Tuple& seed : seeds) {
      stop.throw_if_cancelled();
      rows.push_back(row_with(seed).value());
    }
    while (std::optional<Row> row = next_row(stop)) rows.push_back(std::move(*row));
    if (rows.empty()) rows.push_back(row_with({}).value());
    return rows;
  }

  [[nodiscard]] Work work() const { return work_ + trail_.work(); }

 private:
  Word* open_with(Symbol symbol) { return &open_[at(symbol, words_)]; }
  [[nodiscard]] Lit literal(Symbol symbol) const { return cnf_.literal(symbol); }

  /// Opens every pair that propagation does not rule out.
  void open_all(const Stop& stop) {
    Bits all(words_);
    for (const Symbol symbol : live_) set_bit(all.data(), symbol);
    for (const Symbol symbol : live_) std::ranges::copy(all, open_with(symbol));
    for (const Symbol symbol : live_) {
      stop.throw_if_cancelled();
      clear_bit(open_with(symbol), symbol);
      for_each_bit(instance_.oracle().excluded_by(symbol), [&](Symbol other) {
        clear_bit(open_with(symbol), other);
        clear_bit(open_with(other), symbol);
      });
      work_ += 3 * words_ + 4 * strictness_[symbol];
    }
    for (const Symbol symbol : live_) open_count_[symbol] = count_bits({open_with(symbol), all.size()});
    waiting_ = live_;
  }

  /// A valid row that holds `seed`, and as many open pairs as fit, which are then closed. Nothing if the rules forbid
  /// `seed`.
  std::optional<Row> row_with(Symbols seed) {
    const auto holds_seed = [&] {
      return std::ranges::all_of(seed, [&](Symbol symbol) { return trail_.is_true(literal(symbol)); });
    };
    trail_.restart();
    literals_noted_ = 0;
    // The seed is chosen first, so only its own clash can cost it its place.
    if (!choose(seed)) return std::nullopt;
    sort_waiting();
    take_open_pairs();
    std::optional<Row> row;
    if (complete() && holds_seed()) {
      row = cnf_.decode(network_.parameters(), [&](Lit one) { return trail_.is_true(one); });
    } else if ((row = instance_.oracle().witness(seed, instance_.oracle().random_row(random_)))) {
      row->resize(network_.parameters());
    }
    if (row) close_pairs_of(*row);
    return row;
  }

  /// The same around an open pair. Nothing once all that were left have proved forbidden.
  std::optional<Row> next_row(const Stop& stop) {
    sort_waiting();
    Bits passed(words_);
    // Rows that prove a seed forbidden sort the symbols anew, so this order is kept apart.
    for (const Symbol symbol : std::vector(waiting_)) {
      std::vector<Symbol> partners;
      for (int word = 0; word < words_; ++word)
        for_each_bit(open_with(symbol)[word] & passed[word], word, [&](Symbol other) { partners.push_back(other); });
      set_bit(passed.data(), symbol);
      std::ranges::sort(partners, {}, [&](Symbol partner) { return place_in_waiting_[partner]; });
      work_ += words_;
      for (const Symbol partner : partners) {
        stop.throw_if_cancelled();
        if (std::optional<Row> row = row_with(std::array{symbol, partner})) return row;
        trail_.add({-literal(symbol), -literal(partner)});
        clear_bit(open_with(symbol), partner);
        clear_bit(open_with(partner), symbol);
        --open_count_[symbol];
        --open_count_[partner];
      }
    }
    waiting_.clear();
    return std::nullopt;
  }

  /// A symbol with many open pairs needs many more rows, and a strict one has few to go into.
  void sort_waiting() {
    std::erase_if(waiting_, [&](Symbol symbol) { return open_count_[symbol] == 0; });
    std::vector<std::pair<std::int64_t, Symbol>> by_urgency;
    for (const Symbol symbol : waiting_) {
      const std::int64_t chance = kUrgencyWithoutChance + random_.below(kChanceInUrgency);
      by_urgency.emplace_back(-chance * open_count_[symbol] * strictness_[symbol], symbol);
    }
    std::ranges::sort(by_urgency);
    for (int place = 0; place < count_of(waiting_); ++place) {
      waiting_[place] = by_urgency[place].second;
      place_in_waiting_[waiting_[place]] = place;
    }
    work_ += 50 * std::ssize(waiting_);
  }

  void note_new_literals() {
    if (std::exchange(conflicts_noted_, trail_.conflicts()) != trail_.conflicts() || literals_noted_ == 0) {
      held_.assign(words_, 0);
      ruled_out_.assign(words_, 0);
      literals_noted_ = 0;
    }
    const std::vector<Lit>& literals = trail_.literals();
    work_ += 4 * static_cast<Work>(literals.size() - literals_noted_);
    for (; literals_noted_ < literals.size(); ++literals_noted_) {
      const Lit made_true = literals[literals_noted_];
      if (const Symbol symbol = symbol_of_[cnf_.variables() + made_true]; symbol >= 0) set_bit(held_.data(), symbol);
      if (const Symbol symbol = symbol_of_[cnf_.variables() - made_true]; symbol >= 0)
        set_bit(ruled_out_.data(), symbol);
    }
  }

  bool choose(Symbols symbols) {
    std::vector<Lit> literals;
    for (const Symbol symbol : symbols) literals.push_back(literal(symbol));
    const bool fits = trail_.choose(literals);
    note_new_literals();
    work_ += 40;
    return fits;
  }

  /// A pair's turn comes with that of its less urgent symbol, or sooner if that one is already in the row.
  void take_open_pairs() {
    Bits passed(words_);
    for (const Symbol symbol : waiting_) {
      set_bit(passed.data(), symbol);
      if (test_bit(ruled_out_.data(), symbol)) continue;
      const Word* open = open_with(symbol);
      work_ += 10 + words_;
      bool has_held_partner = false;
      std::vector<Symbol> partners;
      for (int word = 0; word < words_; ++word) {
        has_held_partner |= (open[word] & held_[word]) != 0;
        for_each_bit(open[word] & passed[word] & ~held_[word] & ~ruled_out_[word], word,
                     [&](Symbol partner) { partners.push_back(partner); });
      }
      if (has_held_partner && !test_bit(held_.data(), symbol)) choose({&symbol, 1});
      std::ranges::sort(partners, {}, [&](Symbol partner) { return place_in_waiting_[partner]; });
      work_ += 20 * std::ssize(partners);
      for (const Symbol partner : partners) {
        if (test_bit(ruled_out_.data(), symbol)) break;
        if (!test_bit(ruled_out_.data(), partner)) choose(std::array{symbol, partner});
      }
    }
  }

  /// Random values, so that pairs get covered more than once. False if the rules are too hard for that.
  bool complete() {
    const std::int64_t most_conflicts = trail_.conflicts() + kConflictsPerPackedRow;
    const auto settle = [&](Lit wanted) {
      if (!trail_.is_true(wanted) && !trail_.is_false(wanted)) trail_.choose({&wanted, 1});
      return trail_.conflicts() < most_conflicts;
    };
    for (std::size_t tried = 0; tried < live_.size() / 2; ++tried) {
      const Symbol first = random_.pick(live_);
      const Symbol second = random_.pick(live_);
      if (!settle(literal(strictness_[first] >= strictness_[second] ? first : second))) return false;
    }
    work_ += 6 * std::ssize(live_) + 2 * cnf_.variables();
    while (count_of(trail_.literals()) < cnf_.variables()) {
      for (Lit variable = 1; variable <= cnf_.variables(); ++variable) {
        if (!settle(random_.one_in(2) ? variable : -variable)) return false;
      }
    }
    return true;
  }

  void close_pairs_of(const Row& row) {
    held_.assign(words_, 0);
    for (int column = 0; column < count_of(row); ++column) set_bit(held_.data(), network_.symbol(column, row[column]));
    run_wide([&] {
      for (const Symbol symbol : waiting_) {
        if (!test_bit(held_.data(), symbol)) continue;
        Word* open = open_with(symbol);
        int closed = 0;
        for (int word = 0; word < words_; ++word) {
          closed += std::popcount(open[word] & held_[word]);
          open[word] &= ~held_[word];
        }
        open_count_[symbol] -= closed;
        work_ += words_;
      }
    });
    std::erase_if(waiting_, [&](Symbol symbol) { return open_count_[symbol] == 0; });
    work_ += 8 * network_.columns();
  }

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
