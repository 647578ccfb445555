// A complete suite from which a few rows at a time are taken, to be replaced by others.
#pragma once

#include <cassert>
#include <functional>

#include "base/wide.hpp"
#include "solvers/strategy/strategy.hpp"

namespace covsat::internal {

/// A row that holds a tuple of the clique cannot be saved, so it counts as this many times further away.
inline constexpr int kDistanceOfSettledRow = 8;

class OpenSuite {
 public:
  OpenSuite(const Instance& instance, const std::vector<Relation>& relations)
      : instance_(instance),
        network_(instance.network()),
        relations_(relations),
        words_(words_for(network_.symbols())),
        index_(network_.symbols()) {}

  /// Takes up the best suite if that is smaller than this one.
  void follow(const SharedSuite& best) {
    if (!rows_.empty() && size() <= count_of(best->rows)) return;
    rows_.resize(best->rows.size());
    held_.assign(at(size(), words_), 0);
    index_ = RowIndex(network_.symbols());
    for (const Row& row : best->rows) put(index_.add({}), row);
  }

  /// A copy, if this one is smaller than `best`.
  [[nodiscard]] SharedSuite improvement_on(const SharedSuite& best) {
    if (size() >= count_of(best->rows)) return nullptr;
    work_ += Work{size()} * (60 + network_.parameters());
    return best->improved(rows_);
  }

  [[nodiscard]] int size() const { return count_of(rows_); }
  /// The rows that are not required.
  [[nodiscard]] int removable() const { return size() - count_of(instance_.model().required_rows); }
  [[nodiscard]] const Row& row(int number) const { return rows_[number]; }
  [[nodiscard]] const RowIndex& index() const { return index_; }

  /// So many removable rows. Some choices lean to rows that are alike, or to those not in `settled`.
  std::vector<int> choose_rows(int count, const std::vector<Tuple>& settled, Random& random) {
    const int first = size() - removable();
    std::vector<int> settled_tuples(size());
    for (const Tuple& tuple : settled) ++settled_tuples[index_.first_holder(tuple)];
    // A row that holds none of them is one too many, so the choice is made around such a row.
    int centre = first + random.below(removable());
    for (int tried = 0; tried < removable() && settled_tuples[centre] > 0; ++tried)
      centre = centre + 1 < size() ? centre + 1 : first;
    const bool seeks_likeness = random.one_in(2);
    const bool avoids_settled = random.one_in(2);
    std::vector<std::pair<std::int64_t, int>> ranked;
    for (int number = first; number < size(); ++number) {
      std::int64_t distance = 1;
      for (int word = 0; seeks_likeness && word < words_; ++word)
        distance += std::popcount(held_by(number)[word] ^ held_by(centre)[word]);
      if (avoids_settled && settled_tuples[number] > 0) distance *= kDistanceOfSettledRow;
      ranked.emplace_back(number == centre ? -1 : distance * ((seeks_likeness ? 1024 : 0) + random.below(1024)),
                          number);
    }
    std::ranges::sort(ranked);
    work_ += Work{size()} * (60 + words_) + std::ssize(settled) * index_.words();
    std::vector<int> chosen;
    for (int place = 0; place < std::min(count, removable()); ++place) chosen.push_back(ranked[place].second);
    return chosen;
  }

  /// Calls `visit(head, last)` for the tuples that no row but these covers: `head` with each symbol in `last`. It may
  /// return false to end the walk.
  using Visit = std::function<bool(Symbols head, const Bits& last)>;

  void for_each_sole_tuple(const std::vector<int>& chosen, const Stop& stop, const Visit& visit) {
    for (const Relation& relation : relations_) {
      if (relation.strength == 0) continue;
      Walk walk{relation.strength, Bits(words_), Bits(index_.words()), stop, visit, {}, Bits(words_)};
      for (const int column : relation.columns) {
        for (int value = 0; value < network_.size(column); ++value)
          set_bit(walk.symbols.data(), network_.symbol(column, value));
      }
      for (const Symbol blank : network_.blanks) clear_bit(walk.symbols.data(), blank);
      for (const int number : chosen) set_bit(walk.chosen.data(), number);
      if (!extend(walk, first_bits(size()), 0)) return;
    }
  }

  /// There must be no more new rows than old ones.
  void replace(std::vector<int> chosen, Suite rows) {
    assert(rows.size() <= chosen.size());
    std::ranges::sort(chosen);
    for (const int number : chosen) clear(number);
    for (std::size_t place = 0; place < rows.size(); ++place) put(chosen[place], std::move(rows[place]));
    for (; chosen.size() > rows.size(); chosen.pop_back()) {
      if (chosen.back() != size() - 1) {
        clear(size() - 1);
        put(chosen.back(), std::move(rows_.back()));
      }
      rows_.pop_back();
      index_.drop_last();
    }
  }

  [[nodiscard]] Work work() const { return work_; }

 private:
  struct Walk {
    int strength;
    Bits symbols;  // of the relation
    Bits chosen;   // by row
    const Stop& stop;
    const Visit& visit;
    Tuple head = {};
    Bits last = {};
  };

  void put(int number, Row row) {
    for (int column = 0; column < network_.parameters(); ++column) {
      const Symbol symbol = network_.symbol(column, row[column]);
      set_bit(&held_[at(number, words_)], symbol);
      index_.set(number, symbol);
    }
    rows_[number] = std::move(row);
    work_ += 3 * Work{network_.parameters()};
  }

  void clear(int number) {
    for (int word = 0; word < words_; ++word)
      for_each_bit(std::exchange(held_[at(number, words_, word)], 0), word,
                   [&](int bit) { index_.clear(number, bit); });
    work_ += 2 * Work{network_.parameters()};
  }

  [[nodiscard]] const Word* held_by(int number) const { return &held_[at(number, words_)]; }

  bool extend(Walk& walk, const Bits& holders, Symbol first) {
    if (first >= network_.symbols()) return true;
    if (count_of(walk.head) + 1 == walk.strength) {
      const bool has_any = run_wide([&] {
        find_sole_endings(walk, holders, first);
        return count_bits(walk.last) > 0;
      });
      work_ += 60;
      return !has_any || walk.visit(walk.head, walk.last);
    }
    walk.stop.throw_if_cancelled();
    Bits narrower(holders.size());
    for (Symbol symbol = first; symbol < network_.symbols(); ++symbol) {
      if (!test_bit(walk.symbols.data(), symbol)) continue;
      Word chosen = 0;
      for (int word = 0; word < count_of(holders); ++word)
        chosen |= (narrower[word] = holders[word] & index_.line(word)[symbol]) & walk.chosen[word];
      work_ += 4 + 2 * std::ssize(holders);
      if (chosen == 0) continue;
      walk.head.push_back(symbol);
      if (!extend(walk, narrower, network_.symbol(network_.column_of(symbol) + 1))) return false;
      walk.head.pop_back();
    }
    return true;
  }

  /// Whole rows strike out most symbols at first, and the few that are left are looked up one by one.
  void find_sole_endings(Walk& walk, const Bits& holders, Symbol first) {
    constexpr int kRowsBetweenCounts = 8;
    const int from = word_of(first);
    Word* last = walk.last.data();
    std::ranges::fill(walk.last, 0);
    Bits others = holders;
    for (int word = 0; word < count_of(holders); ++word) {
      others[word] &= ~walk.chosen[word];
      for_each_bit(holders[word] & walk.chosen[word], word, [&](int number) {
        for (int place = from; place < words_; ++place) last[place] |= held_by(number)[place];
        work_ += 2 + (words_ - from) / 3;
      });
    }
    for (int place = from; place < words_; ++place) last[place] &= walk.symbols[place];
    last[from] &= ~(bit_of(first) - 1);
    int word = 0;
    for (int struck = 1; word < count_of(others); ++struck) {
      if (others[word] == 0) {
        ++word;
        continue;
      }
      const Word* held = held_by(word * kWordBits + std::countr_zero(others[word]));
      others[word] &= others[word] - 1;
      for (int place = from; place < words_; ++place) last[place] &= ~held[place];
      work_ += 3 + (words_ - from) / 2;
      if (struck % kRowsBetweenCounts == 0 && count_bits(std::span(walk.last).subspan(from)) <= 2 * (words_ - from))
        break;
    }
    for (int place = from; place < words_; ++place) {
      for_each_bit(last[place], place, [&](Symbol symbol) {
        int rest = word;
        while (rest < count_of(others) && (others[rest] & index_.line(rest)[symbol]) == 0) ++rest;
        if (rest < count_of(others)) clear_bit(last, symbol);
        work_ += 4 + 2 * (rest - word);
      });
    }
  }

  const Instance& instance_;
  const Network& network_;
  const std::vector<Relation>& relations_;
  int words_;
  Suite rows_;
  Bits held_;  // by row, its symbols
  RowIndex index_;
  Work work_ = 0;
};

}  // namespace covsat::internal
