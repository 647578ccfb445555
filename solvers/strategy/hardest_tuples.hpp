// Picks the tuples that say most about a lower bound.
#pragma once

#include <queue>

#include "model/tuples/instance.hpp"
#include "solvers/strategy/work.hpp"

namespace covsat::internal {

/// By symbol of a parameter: how many symbols it rules out.
std::vector<int> strictness_of_symbols(const Instance& instance);

/// A row for each tuple, with the symbols that propagation from it leaves possible.
RowIndex symbols_that_fit(const Instance& instance, const std::vector<Tuple>& tuples, const Stop& stop);

/// The first `most` tuples, not counting those that follow by propagation from one before them. The first `kept` stay.
std::vector<Tuple> without_implied(const Instance& instance, std::vector<Tuple> tuples, int kept, int most, Work& work,
                                   const Stop& stop);

/// Keeps the tuples that fit the fewest rows, and among those the ones whose symbols rule out the most.
class HardestTuples {
 public:
  using Rank = std::pair<int, int>;

  HardestTuples(const std::vector<int>& strictness, int length) : length_(length), strictness_(&strictness) {}

  /// A tuple that fits more rows than this has no chance.
  [[nodiscard]] int most_rows() const { return is_full() ? kept_.top().first.first : std::numeric_limits<int>::max(); }

  [[nodiscard]] Rank rank(Symbols tuple, int rows) const {
    Rank rank{rows, 0};
    for (const Symbol symbol : tuple) rank.second -= (*strictness_)[symbol];
    return rank;
  }
  [[nodiscard]] bool admits(Rank rank) const { return !is_full() || rank < kept_.top().first; }

  void add(Rank rank, Symbols tuple) {
    kept_.emplace(rank, Tuple(tuple.begin(), tuple.end()));
    if (count_of(kept_) > length_) kept_.pop();
  }

  /// Empties the list, and returns it with the best first.
  std::vector<Tuple> take() {
    std::vector<Tuple> tuples(kept_.size());
    for (; !kept_.empty(); kept_.pop()) tuples[kept_.size() - 1] = kept_.top().second;
    return tuples;
  }

 private:
  [[nodiscard]] bool is_full() const { return count_of(kept_) == length_; }

  int length_;
  const std::vector<int>* strictness_;
  std::priority_queue<std::pair<Rank, Tuple>> kept_;
};

}  // namespace covsat::internal
