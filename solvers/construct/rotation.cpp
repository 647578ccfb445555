#include "construct/rotation.hpp"

#include <array>

#include "support/random.hpp"

namespace covsat::solvers {
namespace {

/// About how many rows the pairs of 1, 2, ... fixed values need, at the lengths where so many pay.
constexpr std::array kRowsForFixedPairs{1, 7, 18, 33, 50};

struct Shape {
  int length;
  int turning;  // the values below this shift round
  int fixed;

  [[nodiscard]] int values() const { return turning + fixed; }
  [[nodiscard]] int rows() const { return length * turning + kRowsForFixedPairs[fixed - 1]; }
  /// Each distance needs every difference of turning values. A fixed value beside others must occur twice.
  [[nodiscard]] bool has_room() const {
    const std::int64_t cells = length - (fixed == 1 ? 1 : 2 * fixed);
    return cells > 0 && cells * (cells - 1) >= std::int64_t{length - 1} * turning;
  }
};

/// Tabu search for a row that holds, at every distance, a pair of values from every orbit.
class StarterSearch {
 public:
  StarterSearch(const Shape& shape, Random& random)
      : shape_(shape),
        random_(random),
        orbits_(shape.turning + 2 * shape.fixed + 1),
        counts_(at(shape.length, orbits_)),
        missing_((shape.length - 1) * (orbits_ - 1)),
        changed_at_(shape.length, -kLongestTabu - 1) {
    for (int left = 0; left < shape.values(); ++left) {
      for (int right = 0; right < shape.values(); ++right) orbit_of_.push_back(orbit(left, right));
    }
    for (int distance = 1; distance < shape.length; ++distance) counts_[at(distance, orbits_, orbits_ - 1)] = 1;
    for (int place = 0; place < shape.length; ++place) {
      row_.push_back(random_.below(shape.values()));
      count_pairs(place, 1);
    }
  }

  std::optional<Row> run(Work amount, const Stop& stop) {
    const Work work_per_step = 4 * Work{shape_.length} * shape_.length * shape_.values();
    for (int step = 0; missing_ > 0 && (step + 1) * work_per_step <= amount && !stop.due(); ++step) move(step);
    return missing_ == 0 ? std::optional(row_) : std::nullopt;
  }

 private:
  static constexpr int kLongestTabu = 4;

  /// The last orbit stands for all pairs of fixed values, which are not asked for.
  [[nodiscard]] int orbit(int left, int right) const {
    const int turning = shape_.turning;
    if (left >= turning) return right >= turning ? orbits_ - 1 : left;
    return right >= turning ? right + shape_.fixed : (right - left + turning) % turning;
  }

  void count(int distance, int left, int right, int change) {
    int& pairs = counts_[at(distance, orbits_, orbit_of_[at(left, shape_.values(), right)])];
    missing_ += (pairs + change == 0 ? 1 : 0) - (pairs == 0 ? 1 : 0);
    pairs += change;
  }

  void count_pairs(int place, int change) {
    for (int other = 0; other < count_of(row_); ++other) {
      if (other == place) continue;
      const int distance = other > place ? other - place : other - place + shape_.length;
      count(distance, row_[place], row_[other], change);
      count(shape_.length - distance, row_[other], row_[place], change);
    }
  }

  /// The cell's pairs must have been taken out of the counts.
  int missing_with(int place, int value) {
    const int before = std::exchange(row_[place], value);
    count_pairs(place, 1);
    const int missing = missing_;
    count_pairs(place, -1);
    row_[place] = before;
    return missing;
  }

  void move(int step) {
    int fewest = std::numeric_limits<int>::max();
    std::vector<std::pair<int, int>> best;  // place and value
    for (int place = 0; place < shape_.length; ++place) {
      if (step - changed_at_[place] <= 1 + random_.below(kLongestTabu)) continue;
      count_pairs(place, -1);
      for (int value = 0; value < shape_.values(); ++value) {
        if (value == row_[place]) continue;
        const int missing = missing_with(place, value);
        if (missing < fewest) best.clear();
        fewest = std::min(fewest, missing);
        if (missing == fewest) best.emplace_back(place, value);
      }
      count_pairs(place, 1);
    }
    if (best.empty()) return;
    const auto [place, value] = random_.pick(best);
    count_pairs(place, -1);
    row_[place] = value;
    count_pairs(place, 1);
    changed_at_[place] = step;
  }

  Shape shape_;
  Random& random_;
  int orbits_;
  std::vector<int> orbit_of_;  // by pair of values
  std::vector<int> counts_;    // by distance and orbit
  int missing_;
  Row row_;
  std::vector<int> changed_at_;
};

Suite images_of(const Row& starter, const Shape& shape, const Network& network, const Family& family) {
  Suite suite;
  for (int shift = 0; shift < shape.length; ++shift) {
    for (int turn = 0; turn < shape.turning; ++turn) {
      Row& row = suite.emplace_back(network.parameters(), kFree);
      for (int place = 0; place < count_of(family.columns); ++place) {
        const int cell = starter[(place + shift) % shape.length];
        const int value = cell < shape.turning ? (cell + turn) % shape.turning : cell;
        if (value < network.size(family.columns[place])) row[family.columns[place]] = value;
      }
    }
  }
  return suite;
}

}  // namespace

Suite rotational_rows(const Network& network, const Family& family, int to_beat, std::uint64_t seed, const Stop& stop) {
  constexpr int kMostValues = 20;  // beyond, the row is too hard to find
  constexpr Work kWorkPerPair = 1000;
  constexpr Work kMostWork = 50'000'000;
  const int columns = count_of(family.columns);
  const int values = network.size(family.columns[0]);
  if (family.strength != 2 || values > kMostValues || columns < values + 2 || columns > 4 * values) return {};
  const Work work = std::min(kMostWork, kWorkPerPair * columns * (columns - 1) / 2 * values * values);
  Random random(seed);
  Suite suite;
  for (int fixed = 1; fixed <= std::min(count_of(kRowsForFixedPairs), values / 2); ++fixed) {
    // A longer row is easier to find and gives more rows; its spare columns are dropped.
    Shape shape{0, values - fixed, fixed};
    shape.length = std::min(2 * columns, (to_beat - 1 - shape.rows()) / shape.turning);
    for (; shape.length >= columns && shape.has_room(); --shape.length) {
      const std::optional<Row> starter = StarterSearch(shape, random).run(work, stop);
      if (!starter) break;
      suite = images_of(*starter, shape, network, family);
      to_beat = shape.rows();
    }
  }
  return suite;
}

}  // namespace covsat::solvers
