// Local search for starters. The images of the starters cover a tuple if some starter holds a tuple of the same orbit.
// So it picks an orbit that none holds, and changes the one cell that then leaves the least weight of such orbits.
#pragma once

#include <cassert>

#include "base/combinations.hpp"
#include "base/random.hpp"
#include "base/stop.hpp"
#include "model/tuples/relations.hpp"
#include "solvers/algebraic/symmetry.hpp"
#include "solvers/strategy/work.hpp"

namespace covsat::internal {

/// A step compares no more changes, since each costs a pass over the sets.
inline constexpr std::size_t kChangesTriedPerStarterStep = 8;
/// Weights grow at one in so many steps without a gain. Of 1, 10, 30 and 1,000 this did best on uniform shapes.
inline constexpr int kPaceOfStarterWeights = 10;
/// Where no single change covers the orbit, one step in so many changes a random cell, lest the search be stuck.
inline constexpr int kStarterStepsPerKick = 100;

class StarterSearch {
 public:
  static constexpr int kMostStrength = 6;

  StarterSearch(const ArrayGroup& symmetry, int strength, int starters, std::uint64_t seed)
      : symmetry_(symmetry),
        column_maps_(symmetry.columns.elements()),
        value_maps_(symmetry.values.elements()),
        strength_(strength),
        columns_(symmetry.columns.columns()),
        values_(count_of(value_maps_[0])),
        random_(seed),
        sets_with_(columns_),
        starters_(starters, Row(columns_)) {
    assert(strength <= kMostStrength);
    list_sets();
    const int sets = count_of(members_) / strength;
    orbit_of_.assign(at(sets, codes_), -1);
    for (int set = 0; set < sets; ++set) {
      if (orbit_of_[at(set, codes_)] < 0) find_orbits_from(set);
    }
    holders_.resize(orbits_.size());
    cover_what_other_rows_hold();
    for (Row& starter : starters_) {
      for (int& cell : starter) cell = random_.below(values_);
      std::vector<int>& held = held_.emplace_back(sets);
      for (int set = 0; set < sets; ++set) held[set] = set * codes_;
      for (int column = 0; column < columns_; ++column) {
        for (const auto [set, unit] : sets_with_[column]) held[set] += unit * starter[column];
      }
      for (const int tuple : held) ++holders_[orbit_of_[tuple]];
    }
    work_ += 10'000 + 7 * std::ssize(orbit_of_) + Work{sets} * (200 + 5 * starters * strength);
  }

  /// Goes on for about `amount`, or until every orbit is covered.
  void run(Work amount, const Stop& stop) {
    for (const Work end = work_ + amount; best_.empty() || (fewest_missing_ > 0 && work_ < end && !stop.due());
         step()) {
      uncovered_.clear();
      std::int64_t missing = 0;
      for (int orbit = 0; orbit < count_of(orbits_); ++orbit) {
        if (holders_[orbit] > 0) continue;
        uncovered_.push_back(orbit);
        missing += orbits_[orbit].tuples;
      }
      work_ += 50 + std::ssize(orbits_) + 8 * std::ssize(uncovered_);
      if (missing >= fewest_missing_) continue;
      fewest_missing_ = missing;
      best_ = starters_;
      if (missing == 0) return;
    }
  }

  /// The images of the best starters so far, and the constant rows.
  [[nodiscard]] Array best_array() const {
    Array array;
    for (const Row& starter : best_) {
      for (const Mapping& columns : column_maps_) {
        for (const Mapping& map : value_maps_) {
          Row& row = array.emplace_back(columns_);
          for (int column = 0; column < columns_; ++column) row[columns[column]] = map[starter[column]];
        }
      }
    }
    const ValueGroup& values = symmetry_.values;
    for (int value = 0; value < values_; ++value) {
      if (value < values.moving ? symmetry_.has_constant_rows : values.fixed == 1) array.emplace_back(columns_, value);
    }
    return array;
  }

  /// The tuples that it lacks, other than those of fixed values alone.
  [[nodiscard]] std::int64_t fewest_missing() const { return fewest_missing_; }
  [[nodiscard]] Work work() const { return work_; }

 private:
  struct Orbit {
    int set = 0;  // with `code`, one of its tuples
    int code = 0;
    int tuples = 0;
    int weight = 1;
  };
  struct Membership {
    int set;
    int unit;  // what the column's value counts for in a tuple's code
  };
  struct Change {
    int starter;
    int column;
    int value;
  };

  void list_sets() {
    for (int place = 0; place < strength_; ++place) {
      codes_ *= values_;
      for (int column = 0; column < columns_; ++column)
        binomials_.push_back(column <= place ? 0 : static_cast<int>(count_blocks(column, place + 1)));
    }
    members_.resize(at(static_cast<int>(count_blocks(columns_, strength_)), strength_));
    std::vector<int> set = first_combination(strength_);
    for (bool has_more = true; has_more; has_more = next_combination(set, columns_))
      std::ranges::copy(set, &members_[at(rank(set), strength_)]);
    for (int number = 0; number < count_of(members_) / strength_; ++number) {
      for (int place = 0, unit = 1; place < strength_; ++place, unit *= values_)
        sets_with_[members_[at(number, strength_, place)]].push_back({number, unit});
    }
  }

  [[nodiscard]] int rank(std::span<const int> rising_columns) const {
    int number = 0;
    for (int place = 0; place < strength_; ++place) number += binomials_[at(place, columns_, rising_columns[place])];
    return number;
  }

  /// Where the permutation takes the set, and in `codes` what becomes of each tuple on it.
  int image_of(int set, const Mapping& permutation, std::vector<int>& codes) const {
    std::array<int, kMostStrength> columns{};
    codes[0] = 0;
    const int* members = &members_[at(set, strength_)];
    for (int place = 0, filled = 1; place < strength_; ++place, filled *= values_) {
      int position = 0;
      int unit = 1;
      for (int other = 0; other < strength_; ++other) {
        if (permutation[members[other]] >= permutation[members[place]]) continue;
        ++position;
        unit *= values_;
      }
      columns[position] = permutation[members[place]];
      for (int code = filled; code < filled * values_; ++code) codes[code] = codes[code - filled] + unit;
    }
    return rank(columns);
  }

  /// Numbers the orbits of the set's tuples, and hands the numbers on to all images of the set.
  void find_orbits_from(int set) {
    std::vector<int> codes(codes_);
    std::vector<std::vector<int>> stabiliser;
    std::vector<const Mapping*> movers;
    for (const Mapping& permutation : column_maps_) {
      if (image_of(set, permutation, codes) == set) {
        stabiliser.push_back(codes);
      } else {
        movers.push_back(&permutation);
      }
    }
    int* orbits = &orbit_of_[at(set, codes_)];
    for (int code = 0; code < codes_; ++code) {
      if (orbits[code] >= 0) continue;
      Orbit& orbit = orbits_.emplace_back(Orbit{set, code});
      for (const Mapping& map : value_maps_) {
        int mapped = 0;
        for (int rest = code, unit = 1; unit < codes_; rest /= values_, unit *= values_)
          mapped += unit * map[rest % values_];
        for (const std::vector<int>& moved : stabiliser)
          orbit.tuples += std::exchange(orbits[moved[mapped]], count_of(orbits_) - 1) < 0 ? 1 : 0;
      }
      orbit.tuples *= count_of(column_maps_) / count_of(stabiliser);
    }
    for (const Mapping* permutation : movers) {
      int* image = &orbit_of_[at(image_of(set, *permutation, codes), codes_)];
      for (int code = 0; code < codes_; ++code) image[codes[code]] = orbits[code];
    }
  }

  void cover_what_other_rows_hold() {
    for (int number = 0; number < count_of(orbits_); ++number) {
      bool is_fixed = true;
      bool is_constant = symmetry_.has_constant_rows;
      for (int place = 0, rest = orbits_[number].code; place < strength_; ++place, rest /= values_) {
        is_fixed &= rest % values_ >= symmetry_.values.moving;
        is_constant &= rest % values_ == orbits_[number].code % values_;
      }
      holders_[number] = is_fixed || is_constant ? 1 : 0;
    }
  }

  void step() {
    list_changes_covering(orbits_[random_.pick(uncovered_)]);
    random_.shuffle(changes_);
    changes_.resize(std::min(changes_.size(), kChangesTriedPerStarterStep));
    Change best{random_.below(count_of(starters_)), random_.below(columns_), random_.below(values_)};
    std::int64_t least = std::numeric_limits<std::int64_t>::max();
    for (const Change& change : changes_) {
      const Change back{change.starter, change.column, starters_[change.starter][change.column]};
      const std::int64_t loss = set_cell(change);
      set_cell(back);
      if (loss < least) best = change;
      least = std::min(least, loss);
    }
    if (!changes_.empty() || random_.one_in(kStarterStepsPerKick)) set_cell(best);
    if (least < 0 || !random_.one_in(kPaceOfStarterWeights)) return;
    for (const int orbit : uncovered_) ++orbits_[orbit].weight;
  }

  void list_changes_covering(const Orbit& orbit) {
    changes_.clear();
    std::array<int, kMostStrength> values{};
    for (int place = 0, rest = orbit.code; place < strength_; ++place, rest /= values_) values[place] = rest % values_;
    const int* members = &members_[at(orbit.set, strength_)];
    for (int starter = 0; starter < count_of(starters_); ++starter) {
      for (const Mapping& columns : column_maps_) {
        for (const Mapping& map : value_maps_) {
          int differing = 0;
          int last = 0;
          for (int place = 0; place < strength_; ++place) {
            const bool differs = starters_[starter][columns[members[place]]] != map[values[place]];
            differing += differs ? 1 : 0;
            last = differs ? place : last;
          }
          const int column = columns[members[last]];
          if (differing == 1) changes_.push_back({starter, column, map[values[last]]});
        }
      }
    }
    work_ += std::ssize(starters_) * symmetry_.order() * (2 + strength_);
  }

  /// Returns the weight that is uncovered afterwards, less that before.
  std::int64_t set_cell(const Change& change) {
    const int shift = change.value - std::exchange(starters_[change.starter][change.column], change.value);
    int* held = held_[change.starter].data();
    int* holders = holders_.data();
    const int* orbit_of = orbit_of_.data();
    std::int64_t loss = 0;
    for (const auto [set, unit] : sets_with_[change.column]) {
      const int left = orbit_of[held[set]];
      const int entered = orbit_of[held[set] += shift * unit];
      loss += orbits_[left].weight & -static_cast<int>(--holders[left] == 0);
      loss -= orbits_[entered].weight & -static_cast<int>(holders[entered]++ == 0);
    }
    work_ += 10 + 8 * std::ssize(sets_with_[change.column]);
    return loss;
  }

  ArrayGroup symmetry_;
  std::vector<Mapping> column_maps_;
  std::vector<Mapping> value_maps_;
  int strength_;
  int columns_;
  int values_;
  int codes_ = 1;  // tuples on a set of columns
  Random random_;

  std::vector<int> members_;  // by set, in colexicographic order
  std::vector<int> binomials_;
  std::vector<std::vector<Membership>> sets_with_;  // by column
  std::vector<int> orbit_of_;                       // by set and code
  std::vector<Orbit> orbits_;
  std::vector<int> holders_;  // by orbit

  Array starters_;
  std::vector<std::vector<int>> held_;  // by starter and set: its tuple's place in `orbit_of_`
  Array best_;
  std::int64_t fewest_missing_ = std::numeric_limits<std::int64_t>::max();
  Work work_ = 0;

  std::vector<int> uncovered_;
  std::vector<Change> changes_;
};

}  // namespace covsat::internal
