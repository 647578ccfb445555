// Shrinks a suite: drop a row, then move cells until everything is covered again. Tuples that stay uncovered
// gain weight, which drives the search out of local optima.
#pragma once

#include "solvers/local/move_finder.hpp"
#include "solvers/strategy/problem.hpp"

namespace covsat::internal {

inline SearchStyle style_for(const CoverProblem& problem) {
  return problem.suits_packing ? SearchStyle::many_rules : SearchStyle::few_rules;
}

class LocalSearch {
 public:
  /// The model must have no negative values.
  LocalSearch(const Instance& instance, std::vector<Relation> relations, std::uint64_t seed,
              SearchStyle style = SearchStyle::few_rules);

  /// Goes on for about `amount`, from `best` unless it is already trying for fewer rows. Returns the smallest complete
  /// suite below `best` that it finds, and stops at `enough` rows.
  std::optional<Suite> shrink(const Suite& best, int enough, Work amount, const Stop& stop);
  /// Whether `shrink` would first have to load `best`.
  [[nodiscard]] bool is_behind(const Suite& best) const;

  /// Takes valid rows that may leave tuples uncovered. The cells of the `frozen` columns are the last to be moved.
  void start_from(Suite rows, const std::vector<int>& frozen, const Stop& stop);
  /// Works on those rows for about `amount`, and returns them if they then cover everything.
  std::optional<Suite> complete(Work amount, const Stop& stop);

  /// About what it takes to load these rows. The figure is only rough if it is above `of_interest`.
  Work load_work(const Suite& rows, Work of_interest, const Stop& stop);
  [[nodiscard]] Work work() const { return work_ + suite_.work() + moves_.work(); }

 private:
  bool load(Suite rows, const Stop& stop);
  /// True once no tuple is uncovered.
  bool cover_all(Work end, const Stop& stop);
  void step();
  void begin_epoch();
  void end_epoch(const Stop& stop);

  const Instance& instance_;
  SearchStyle style_;
  Random random_;
  WorkingSuite suite_;
  MoveFinder moves_;
  Work work_ = 0;
  Work last_load_work_ = 0;
  Work load_work_per_row_ = 0;  // once measured
  std::int64_t frozen_until_ = 0;

  // An epoch is a stretch of work with one pace, which says how often weights grow.
  Work epoch_end_ = 0;
  int rows_at_epoch_ = 0;
  std::size_t pace_ = 0;
};

}  // namespace covsat::internal
