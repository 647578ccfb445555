// Shrinks a suite: drop a row, then move cells until everything is covered again. Tuples that stay uncovered
// gain weight, which drives the search out of local optima.
#pragma once

#include "coverage/rows.hpp"
#include "improve/weighted_coverage.hpp"
#include "incumbent.hpp"

namespace covsat::solvers {

class LocalSearch {
 public:
  /// The model must have no negative values. The oracle must not be in use on another thread.
  LocalSearch(const Instance& instance, std::vector<Family> families, Oracle& oracle, std::uint64_t seed);

  /// Goes on for about this much work, from the incumbent's suite if that is smaller than its own.
  void run(Work amount, Incumbent& incumbent, const Stop& stop);

  /// Takes valid rows that may leave tuples uncovered. The cells of the `settled` columns are the last to be moved.
  void start_from(Suite rows, const std::vector<int>& settled, const Stop& stop);
  /// Works on those rows until they cover everything, and then offers them.
  void complete(Work amount, Incumbent& incumbent, const Stop& stop);

  [[nodiscard]] Work work() const { return work_ + coverage_.bits().work() + kWorkPerClause * repairer_.work(); }

 private:
  static constexpr Work kWorkPerClause = 16;

  struct Move {
    Score score = 0;
    std::int64_t age = 0;  // when the newest of its cells last changed
    int row = -1;
    bool is_wide = false;                    // it changes more than one cell that counts
    std::vector<std::pair<int, int>> cells;  // column and value

    [[nodiscard]] bool loses_to(Score other_score, std::int64_t other_age) const {
      return row < 0 || other_score > score || (other_score == score && other_age < age);
    }
  };

  struct Candidate {
    Score rank;
    int row;
    Symbol symbol;
  };

  bool load(Suite rows, const Stop& stop);
  void begin_epoch();
  void end_epoch(const Stop& stop);
  bool drop_row();
  void step();
  void find_near_rows();
  void consider_single_cells();
  void consider_cheapest_rows();
  const Tuple& excluded_by(Symbol symbol);
  void consider_forcing(int row);
  void consider_solving(int row);
  void consider_changes(int row, const std::vector<Repairer::Change>& changes);
  void make_move();
  std::int64_t& changed_at(int row, int column) { return changed_at_[at(row, network_.parameters(), column)]; }

  const Instance& instance_;
  const Network& network_;
  Oracle& oracle_;
  Random random_;
  WeightedCoverage coverage_;
  Repairer repairer_;
  RowDomains domains_;
  Suite rows_;
  std::vector<std::int64_t> changed_at_;
  std::int64_t steps_ = 0;
  Work work_ = 0;
  Work solver_work_ = 0;
  Work load_work_ = 0;
  std::int64_t thaw_ = 0;  // the step from which settled columns may move
  Work epoch_end_ = 0;
  int rows_at_epoch_ = 0;
  std::size_t pace_ = 0;

  // Scratch space of a step.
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

}  // namespace covsat::solvers
