#include "solvers/algebraic/cyclotomy.hpp"

#include <algorithm>

#include "base/combinations.hpp"
#include "base/rough_math.hpp"
#include "solvers/algebraic/field.hpp"
#include "solvers/strategy/construction_strategy.hpp"

namespace covsat::internal {
namespace {

/// Twice local search's weight: the candidates are few, and each is soon judged.
constexpr double kWeightOfCyclotomy = 2;
/// The arrays that beat others come from small fields.
constexpr int kLargestCyclotomicField = 2000;
/// Counting what an array misses cannot be split over turns, so it is given up after half a second.
constexpr Work kMostWorkOnColumnChoice = 500'000'000;
/// Each column is the best of so many spare ones. Choosing pays most for two values, where fields are small.
constexpr std::size_t kColumnsCompared = 48;

class MissingTuples {
 public:
  MissingTuples(const Array& array, const Shape& shape)
      : values_(shape.values()),
        others_(shape.strength - 1),
        words_(words_for(count_of(array))),
        holders_(at(count_of(array[0]) * values_, words_)),
        narrowed_(at(shape.strength, words_), ~Word{0}) {
    for (int row = 0; row < count_of(array); ++row) {
      for (int column = 0; column < count_of(array[0]); ++column) set_bit(holders(column, array[row][column]), row);
    }
  }

  /// For each candidate, the tuples that it would miss with the chosen columns.
  std::vector<std::int64_t> count(std::span<const int> chosen, std::span<const int> candidates) {
    std::vector<std::int64_t> missing(candidates.size());
    count_from(0, chosen, candidates, missing);
    return missing;
  }

  Work work = 0;

 private:
  Word* holders(int column, int value) { return &holders_[at(column * values_ + value, words_)]; }

  void count_from(int depth, std::span<const int> chosen, std::span<const int> candidates,
                  std::vector<std::int64_t>& missing) {
    const Word* rows = &narrowed_[at(depth, words_)];
    for (std::size_t place = 0; depth < others_ && place + others_ - depth <= chosen.size(); ++place) {
      for (int value = 0; value < values_; ++value) {
        std::transform(rows, rows + words_, holders(chosen[place], value), &narrowed_[at(depth + 1, words_)],
                       std::bit_and{});
        count_from(depth + 1, chosen.subspan(place + 1), candidates, missing);
      }
    }
    if (depth < others_) return;
    for (std::size_t candidate = 0; candidate < candidates.size(); ++candidate) {
      for (int value = 0; value < values_; ++value) {
        const Word* other = holders(candidates[candidate], value);
        Word common = 0;
        for (int word = 0; word < words_; ++word) common |= rows[word] & other[word];
        missing[candidate] += common == 0 ? 1 : 0;
      }
    }
    work += 10 + std::ssize(candidates) * values_ * (2 + words_ / 2);
  }

  int values_;
  int others_;
  int words_;
  Bits holders_;   // by column and value
  Bits narrowed_;  // by depth: the rows that hold the values so far
};

class CyclotomicArrays : public ConstructionStrategy {
 public:
  using ConstructionStrategy::ConstructionStrategy;

  Findings advance(const Snapshot& best, Work allowance, const Stop& stop) override {
    if (shape_.sizes.empty()) list_candidates(best.size());
    const int values = shape_.values();
    Findings findings;
    while (chosen_.array.empty()) {
      if (next_ == candidates_.size() || candidates_[next_].rows(values) >= best.size())
        return {.spent = findings.spent, .resume = Findings::Resume::never};
      if (findings.spent >= allowance) return findings;
      const Cyclotomy& candidate = candidates_[next_++];
      const Array array = candidate.array(
          values, std::min(candidate.most_columns(), shape_.columns() + static_cast<int>(kColumnsCompared)));
      // A further row holds several missing tuples side by side.
      const double most_missing =
          (best.size() - count_of(array) - 1.0) * shape_.columns() / shape_.strength / kRowsPerMissingTuple;
      chosen_ = choose_columns(array, shape_, most_missing, stop);
      findings.spent += chosen_.work + 10 * std::ssize(array) * std::ssize(array[0]);
    }
    const int complete_columns = chosen_.missing == 0 ? shape_.columns() : 0;
    if (const Work needed = completion_work(count_of(chosen_.array), complete_columns); allowance < needed)
      return {.spent = findings.spent, .needs = needed};
    complete({std::exchange(chosen_.array, {}), fmt::format("cyclotomy in GF({})", candidates_[next_ - 1].order),
              complete_columns},
             findings, stop);
    return findings;
  }

 private:
  void list_candidates(int to_beat) {
    shape_ = problem_.shape.hard_columns(to_beat);
    const int values = shape_.values();
    if (problem_.tuples * words_for(to_beat) > 2 * kMostWorkOnColumnChoice) return;
    for (int order = values + 1; order < std::min(to_beat, kLargestCyclotomicField); order += values) {
      for (int diagonal = 0; diagonal < values && prime_base(order) != 0; ++diagonal) {
        for (const bool is_shifted : {false, true}) {
          const Cyclotomy candidate{order, diagonal, is_shifted};
          if (candidate.most_columns() >= shape_.columns() &&
              candidate.rows(values) >= whole_power(values, shape_.strength))
            candidates_.push_back(candidate);
        }
      }
    }
    std::ranges::stable_sort(candidates_, {}, [&](const Cyclotomy& one) { return one.rows(values); });
  }

  Shape shape_;
  std::vector<Cyclotomy> candidates_;  // by size
  std::size_t next_ = 0;
  ChosenColumns chosen_;  // of the last candidate, if it is yet to be made into a suite
};

}  // namespace

ChosenColumns choose_columns(const Array& array, const Shape& shape, double most_missing, const Stop& stop) {
  MissingTuples tuples(array, shape);
  std::vector<int> columns = first_combination(count_of(array[0]));  // the chosen ones first
  ChosenColumns result;
  for (int chosen = shape.strength - 1; chosen < shape.columns(); ++chosen) {
    stop.throw_if_cancelled();
    const std::span<int> left = std::span(columns).subspan(chosen);
    std::vector<std::int64_t> missing = tuples.count(std::span(columns).first(chosen), left.first(1));
    if (missing[0] > 0)
      missing = tuples.count(std::span(columns).first(chosen), left.first(std::min(left.size(), kColumnsCompared)));
    const auto best = std::ranges::min_element(missing);
    std::swap(left[0], left[best - missing.begin()]);
    result.missing += *best;
    result.work = tuples.work;
    if (result.work > kMostWorkOnColumnChoice) return result;
    // The columns to come will miss no fewer each.
    if (static_cast<double>(result.missing + *best * (shape.columns() - chosen - 1)) > most_missing) return result;
  }
  for (const Row& row : array) {
    Row& kept = result.array.emplace_back();
    for (const int column : std::span(columns).first(shape.columns())) kept.push_back(row[column]);
  }
  return result;
}

Array Cyclotomy::array(int values, int columns) const {
  const Field field(order);
  Array array;
  for (int shift = 0; shift < (is_shifted ? values : 1); ++shift) {
    array.emplace_back(columns, shift);
    for (int element = 0; element < order; ++element) {
      Row& row = array.emplace_back(columns);
      for (int column = 0; column < columns; ++column) {
        const int difference = column < order ? field.subtract(column, element) : field.negative(1);
        row[column] = (shift + (difference == 0 ? diagonal : field.logarithm(difference))) % values;
      }
    }
  }
  return array;
}

StrategyEntry cyclotomy_strategy() {
  const auto weight = [](const CoverProblem& problem, const Snapshot& best) {
    return best.suite && problem.shape.strength > 2 ? kWeightOfCyclotomy * weight_of_array_search(problem) : 0.0;
  };
  return {"cyclotomy", StrategyEntry::Aim::suite, weight, make_strategy<CyclotomicArrays>};
}

}  // namespace covsat::internal
