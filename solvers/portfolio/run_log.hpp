// What `--verbose` shows of one run of the portfolio: each gain as it comes, and at the end what each strategy did.
#pragma once

#include "base/log/log.hpp"
#include "base/text/text.hpp"
#include "solvers/strategy/strategy.hpp"

namespace covsat::internal {

class RunLog {
 public:
  /// Each line starts with the title. Without one it logs nothing.
  explicit RunLog(std::string title = "") : title_(std::move(title)) {}

  void note_start(const Bound& bound) const {
    if (!title_.empty()) log_detail("{}: starts from a lower bound of {}: {}", title_, bound.tests, bound.argument);
  }

  /// `before` is the best as it stood when the findings came in.
  void note_turn(std::string_view strategy, const Findings& found, const Snapshot& before) {
    if (title_.empty()) return;
    auto tally = std::ranges::find(tallies_, strategy, &Tally::strategy);
    if (tally == tallies_.end()) tally = tallies_.insert(tally, {strategy});
    ++tally->turns;
    tally->work += found.spent;
    total_work_ += found.spent;
    if (found.suite && count_of(found.suite->rows) < before.size()) {
      const int tests = count_of(found.suite->rows);
      log_detail("{}: {} found {}: {}", title_, strategy, counted(tests, "test"), found.suite->method());
      tally->built_first_suite |= !before.suite;
      if (before.suite) tally->tests_saved += before.size() - tests;
    } else if (found.skeleton && before.skeleton) {
      tally->skeleton_rows_saved += std::max(0, before.skeleton_size() - count_of(found.skeleton->rows));
    }
    if (found.bound.tests > before.lower_bound) {
      log_detail("{}: {} raised the lower bound to {}: {}", title_, strategy, found.bound.tests, found.bound.argument);
      tally->bound_raised_by += found.bound.tests - before.lower_bound;
    }
  }

  void note_end(std::string_view reason, const Snapshot& best) const {
    if (title_.empty()) return;
    log_detail("{}: ends with {} and a lower bound of {}, since {}", title_, counted(best.size(), "test"),
               best.lower_bound, reason);
    for (const Tally& tally : tallies_) {
      std::vector<std::string> gains;
      if (tally.built_first_suite) gains.emplace_back("built the first suite");
      if (tally.tests_saved > 0) gains.push_back("saved " + counted(tally.tests_saved, "test"));
      if (tally.skeleton_rows_saved > 0)
        gains.push_back("took " + counted(tally.skeleton_rows_saved, "row") + " off the skeleton");
      if (tally.bound_raised_by > 0)
        gains.push_back(fmt::format("raised the lower bound by {}", tally.bound_raised_by));
      const double percent =
          100.0 * static_cast<double>(tally.work) / static_cast<double>(std::max<Work>(1, total_work_));
      log_detail("{}:   {}: {}, {:.0f}% of the work, {}", title_, tally.strategy, counted(tally.turns, "turn"), percent,
                 gains.empty() ? "no gain" : join(gains, ", "));
    }
  }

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
