// Finds the best way to make some row cover a tuple. Changing one cell of a row that has the rest of the tuple is
// cheapest to judge, so that comes first. Where rules forbid it, the tuple is forced into a row and the row repaired.
#pragma once

#include "solvers/local/working_suite.hpp"

namespace covsat::internal {

/// Where rules tie most columns together, single cells can seldom change, and moves of many do the work.
enum class SearchStyle { few_rules, many_rules };

class MoveFinder {
 public:
  MoveFinder(const Instance& instance, WorkingSuite& suite, Random& random, SearchStyle style);

  /// There may be none, since cells that have just changed are tabu. The SAT solver is the last resort, if allowed.
  const Move& best_move_covering(Symbols tuple, bool may_solve);
  /// Whether the last call found no move of a single cell.
  [[nodiscard]] bool was_blocked() const { return was_blocked_; }

  [[nodiscard]] Work work() const { return work_ + solver_work_ + 16 * repairer_.work(); }
  [[nodiscard]] Work solver_work() const { return solver_work_; }

 private:
  struct Candidate {
    Score rank;
    int row;
    Symbol symbol;
  };

  void find_near_rows();
  void consider_single_cells();
  void consider_cheapest_rows();
  const Tuple& excluded_by(Symbol symbol);
  void consider_forcing(int row);
  void consider_solving(int row);
  void consider_changes(int row, const std::vector<Repairer::Change>& changes);

  const Instance& instance_;
  const Network& network_;
  Oracle& oracle_;
  WorkingSuite& suite_;
  WeightedCoverage& coverage_;
  Random& random_;
  int steps_per_forcing_;
  Repairer repairer_;
  RowDomains domains_;
  Work work_ = 0;
  Work solver_work_ = 0;
  bool was_blocked_ = false;

  // Scratch space of a call.
  Tuple target_;
  std::vector<int> place_in_target_;          // by symbol; -1 for the others
  Bits near_rows_;                            // for each symbol of the target, the rows that lack only it
  std::vector<Score> gains_;                  // by row
  std::vector<std::pair<int, int>> sharing_;  // uncovered tuples, with the position of a symbol of the target
  std::vector<Candidate> candidates_;
  std::vector<Tuple> excluded_;           // by symbol, filled on demand
  std::vector<Score> costs_;              // by row
  std::vector<std::int64_t> counted_at_;  // by symbol
  Tuple leaving_;
  Move best_;
};

}  // namespace covsat::internal
