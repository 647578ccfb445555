// What `--verbose` shows of one run of the portfolio: each gain as it comes, and at the end what each strategy did.
#pragma once

#include "solvers/strategy/strategy.hpp"

namespace covsat::internal {

class RunLog {
 public:
  /// Each line starts with the title. Without one it logs nothing.
  explicit RunLog(std::string title = "") : title_(std::move(title)) {}

  void note_start(const Bound& bound) const;
  /// `before` is the best as it stood when the findings came in.
  void note_turn(std::string_view strategy, const Findings& found, const Snapshot& before);
  void note_end(std::string_view reason, const Snapshot& best) const;

 private:
  struct Tally {
    std::string_view strategy;
    int turns = 0;
    Work work = 0;
    bool built_first_suite = false;
    int tests_saved = 0;
    int skeleton_rows_saved = 0;
    int bound_raised_by = 0;
  };

  std::string title_;
  std::vector<Tally> tallies_;  // in the order of their first turns
  Work total_work_ = 0;
};

}  // namespace covsat::internal
