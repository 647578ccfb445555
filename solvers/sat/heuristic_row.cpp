// maxh-its. It goes through the sets of parameters, those with the most uncovered tuples first, and from each
// takes the tuple that fits the row so far and completes the most others.
#include <map>

#include "solvers/sat/incremental.hpp"

namespace covsat::internal {
namespace {

class HeuristicRow {
 public:
  HeuristicRow(const Instance& instance, const TupleList& remaining)
      : instance_(instance),
        network_(instance.network()),
        remaining_(remaining),
        cells_(network_.columns(), kFree),
        tuples_with_(network_.symbols()),
        completes_(network_.symbols()),
        held_(remaining.size()) {
    for (int tuple = 0; tuple < remaining.size(); ++tuple) {
      for (const Symbol symbol : remaining[tuple]) tuples_with_[symbol].push_back(tuple);
    }
  }

  Row build(Random& random) {
    Row witness = instance_.oracle().random_row(random);
    for (std::vector<int>& block : blocks_by_size(random)) {
      std::erase_if(block, [&](int tuple) { return !fits(tuple); });
      random.shuffle(block);
      std::ranges::stable_sort(block, std::greater{}, [&](int tuple) { return gain(tuple); });
      for (const int tuple : block) {
        Tuple symbols = network_.symbols_of(cells_);
        symbols.insert(symbols.end(), remaining_[tuple].begin(), remaining_[tuple].end());
        std::optional<Row> row = instance_.oracle().witness(symbols, witness);
        if (!row) continue;
        witness = std::move(*row);
        for (const Symbol symbol : remaining_[tuple]) hold(symbol);
        break;
      }
    }
    witness.resize(network_.parameters());
    return witness;
  }

 private:
  [[nodiscard]] bool is_free(Symbol symbol) const { return cells_[network_.column_of(symbol)] == kFree; }

  /// Whether the tuple agrees with the row and adds to it.
  [[nodiscard]] bool fits(int tuple) const {
    const auto free = std::ranges::count_if(remaining_[tuple], [&](Symbol symbol) { return is_free(symbol); });
    return free > 0 && held_[tuple] + free == std::ssize(remaining_[tuple]);
  }

  [[nodiscard]] int gain(int tuple) const {
    int total = 0;
    for (const Symbol symbol : remaining_[tuple]) total += is_free(symbol) ? completes_[symbol] : 0;
    return total;
  }

  void hold(Symbol symbol) {
    if (!is_free(symbol)) return;
    cells_[network_.column_of(symbol)] = network_.value_of(symbol);
    for (const int tuple : tuples_with_[symbol]) {
      if (++held_[tuple] + 1 != count_of(remaining_[tuple])) continue;
      for (const Symbol other : remaining_[tuple]) completes_[other] += is_free(other) ? 1 : 0;
    }
  }

  [[nodiscard]] std::vector<std::vector<int>> blocks_by_size(Random& random) const {
    std::map<std::vector<int>, std::vector<int>> by_columns;
    std::vector<int> columns;
    for (int tuple = 0; tuple < remaining_.size(); ++tuple) {
      columns.clear();
      for (const Symbol symbol : remaining_[tuple]) columns.push_back(network_.column_of(symbol));
      by_columns[columns].push_back(tuple);
    }
    std::vector<std::vector<int>> blocks;
    blocks.reserve(by_columns.size());
    for (auto& entry : by_columns) blocks.push_back(std::move(entry.second));
    random.shuffle(blocks);
    std::ranges::stable_sort(blocks, std::greater{}, [](const std::vector<int>& block) { return block.size(); });
    return blocks;
  }

  const Instance& instance_;
  const Network& network_;
  const TupleList& remaining_;
  Row cells_;
  std::vector<std::vector<int>> tuples_with_;
  std::vector<int> completes_;  // by symbol: the tuples that lack only it
  std::vector<int> held_;       // by tuple: how many of its symbols the row holds
};

}  // namespace

NextRows rows_by_heuristic(const Instance& instance, std::uint64_t seed) {
  return [&instance, random = Random(seed)](const TupleList& remaining, int /*most*/) mutable {
    return Suite{HeuristicRow(instance, remaining).build(random)};
  };
}

}  // namespace covsat::internal
