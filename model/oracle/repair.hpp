// Forces values into a valid row and mends the clauses that break, forced consequences first. The cost
// follows the size of the change, not of the model. It never backtracks, so a failure proves nothing.
#pragma once

#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "model/clauses/network.hpp"

namespace covsat::internal {

class Repairer {
 public:
  struct Change {
    int column;
    int before;
  };

  explicit Repairer(const Network& network) : network_(network), is_changed_(network.columns()) {}

  /// Whether a valid row, with a cell for every column of the network, stays valid with this one cell changed.
  bool stays_valid(Row& row, int column, int value);

  /// Changes a valid row into a valid one that holds the symbols, within `domains`, which are left as they
  /// were. Cells of low `cost` (by column; may be empty) are preferred. On failure the row is unchanged.
  bool force(Row& row, Domains& domains, Symbols symbols, Random& random, std::span<const std::int64_t> cost = {});

  /// The cells that the last `force` changed.
  [[nodiscard]] const std::vector<Change>& changes() const { return changes_; }
  void undo(Row& row) const;

  /// Clauses looked at so far: a measure of effort that does not depend on the machine.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  bool is_satisfied(const Row& row, int clause);
  void restrict_to(Domains& domains, int column, std::span<const Word> values);
  void change(Row& row, int column, int value);
  int choose_value(Row& row, const Domains& domains, const Network::Literal& literal, Random& random);
  void satisfy(Row& row, Domains& domains, const Network::Literal& literal, Random& random);
  const Network::Literal& choose_literal(Row& row, const Domains& domains, int clause, Random& random,
                                         std::span<const std::int64_t> cost);
  bool is_within(const Row& row, const Inequality& inequality);
  bool cut_cost(Row& row, Domains& domains, const Inequality& inequality, Random& random,
                std::span<const std::int64_t> cost);
  bool mend(Row& row, Domains& domains, Random& random, std::span<const std::int64_t> cost);

  const Network& network_;
  std::vector<Change> changes_;
  std::vector<char> is_changed_;
  std::vector<std::pair<int, Word>> saved_domains_;
  std::vector<int> broken_;
  std::vector<int> undecided_;  // broken clauses that can be mended in several ways
  std::vector<int> options_;
  Bits single_;
  std::int64_t work_ = 0;
};

}  // namespace covsat::internal
