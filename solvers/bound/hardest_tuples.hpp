// Picks the tuples that say most about a lower bound.
#pragma once

#include <queue>

#include "tuples/instance.hpp"

namespace covsat::solvers {

/// Keeps the tuples that fit the fewest rows, and among those the ones whose symbols rule out the most.
class HardestTuples {
 public:
  using Rank = std::pair<int, int>;

  HardestTuples(const Instance& instance, int length) : length_(length), strictness_(instance.network().symbols()) {
    const Network& network = instance.network();
    for (Symbol symbol = 0; symbol < network.symbol(network.parameters()); ++symbol) {
      if (instance.oracle().is_live(symbol)) strictness_[symbol] = count_bits(instance.oracle().excluded_by(symbol));
    }
  }

  /// A tuple that fits more rows than this has no chance.
  [[nodiscard]] int most_rows() const { return is_full() ? kept_.top().first.first : std::numeric_limits<int>::max(); }

  [[nodiscard]] Rank rank(Symbols tuple, int rows) const {
    Rank rank{rows, 0};
    for (const Symbol symbol : tuple) rank.second -= strictness_[symbol];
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
  std::vector<int> strictness_;  // by symbol
  std::priority_queue<std::pair<Rank, Tuple>> kept_;
};

}  // namespace covsat::solvers
