// Turns a smaller skeleton into a smaller suite. It takes the skeleton's rows, and moves cells of the small columns
// until they cover everything. Where that fails the small columns matter too, so it tries to save fewer rows, and for
// longer.
#include "solvers/local/local_search.hpp"
#include "solvers/strategy/strategy.hpp"

namespace covsat::internal {
namespace {

/// An extension may take so many times its set-up, doubled at each failure up to a limit. Most succeed within a few.
constexpr Work kLoadsPerExtension = 12;
constexpr int kMostDoublingsOfExtension = 5;

class SkeletonExtension : public Strategy {
 public:
  using Strategy::Strategy;

  Findings advance(const Snapshot& best, Work allowance, const Stop& stop) override {
    const Work before = search_.work();
    if (!skeleton_ || size_ >= best.size()) {
      if (const Work loading = search_.load_work(best.suite->rows, allowance, stop); allowance < loading)
        return Findings::wait_for(loading);
      begin(best, stop);
    }
    Findings findings;
    if (std::optional<Suite> rows = search_.complete(std::min(before + allowance, end_) - search_.work(), stop)) {
      findings.suite = std::exchange(skeleton_, {})->improved(std::move(*rows));
      failures_ = 0;
    } else if (search_.work() >= end_) {
      skeleton_ = {};
      most_rows_saved_ = std::max(1, (best.size() - size_) / 2);
      failures_ = best.size() - size_ > 1 ? 0 : std::min(failures_ + 1, kMostDoublingsOfExtension);
    }
    findings.spent = search_.work() - before;
    return findings;
  }

 private:
  void begin(const Snapshot& best, const Stop& stop) {
    skeleton_ = best.skeleton;
    Suite rows = skeleton_->rows;
    size_ = std::max(count_of(rows), best.size() - most_rows_saved_);
    while (count_of(rows) < size_) rows.push_back(best.suite->rows[rows.size()]);
    const Work before = search_.work();
    search_.start_from(std::move(rows), problem_.skeleton->columns, stop);
    end_ = search_.work() + (kLoadsPerExtension * (search_.work() - before) << failures_);
  }

  LocalSearch search_{instance_, problem_.relations, seed_};
  SharedSuite skeleton_;  // being extended, if any
  int size_ = 0;
  Work end_ = 0;
  int most_rows_saved_ = std::numeric_limits<int>::max();
  int failures_ = 0;
};

}  // namespace

StrategyEntry skeleton_extension_strategy() {
  const auto weight = [](const CoverProblem& problem, const Snapshot& best) {
    return problem.may_search(best.suite) && problem.extends_skeleton() && best.skeleton_size() < best.size() ? 1.0
                                                                                                              : 0.0;
  };
  return {"extension of the skeleton", StrategyEntry::Aim::suite, weight, make_strategy<SkeletonExtension>};
}

}  // namespace covsat::internal
