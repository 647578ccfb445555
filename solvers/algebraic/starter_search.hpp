// Local search for starters. The images of the starters cover a tuple if some starter holds a tuple of the same orbit.
// So it picks an orbit that none holds, and changes the one cell that then leaves the least weight of such orbits.
#pragma once

#include "base/random.hpp"
#include "base/stop.hpp"
#include "solvers/algebraic/symmetry.hpp"
#include "solvers/strategy/work.hpp"

namespace covsat::internal {

class StarterSearch {
 public:
  static constexpr int kMostStrength = 6;

  StarterSearch(const ArrayGroup& symmetry, int strength, int starters, std::uint64_t seed);

  /// Goes on for about `amount`, or until every orbit is covered.
  void run(Work amount, const Stop& stop);

  /// The images of the best starters so far, and the constant rows.
  [[nodiscard]] Array best_array() const;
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

  void list_sets();
  [[nodiscard]] int rank(std::span<const int> rising_columns) const;
  /// Where the permutation takes the set, and in `codes` what becomes of each tuple on it.
  int image_of(int set, const Mapping& permutation, std::vector<int>& codes) const;
  void find_orbits_from(int set);
  void cover_what_other_rows_hold();

  void step();
  void list_changes_covering(const Orbit& orbit);
  /// Returns the weight that is uncovered afterwards, less that before.
  std::int64_t set_cell(const Change& change);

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
