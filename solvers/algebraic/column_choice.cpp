#include "solvers/algebraic/column_choice.hpp"

#include <algorithm>

#include "base/combinations.hpp"

namespace covsat::internal {
namespace {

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

}  // namespace covsat::internal
