// Group starters as a strategy. Which group suits a shape cannot be told beforehand, so all get a short try, and the
// better half go on for twice as long.
#include "base/rough_math.hpp"
#include "base/text/text.hpp"
#include "solvers/algebraic/starter_search.hpp"
#include "solvers/strategy/construction_strategy.hpp"

namespace covsat::internal {
namespace {

/// Twice local search's weight: on equal columns without rules, a group that fits saves more than search does.
constexpr double kWeightOfStarters = 2;
/// The search has a table of all tuples, which should fit the cache.
constexpr double kMostTuplesForStarters = 3e6;
/// A group that needs more starters is too small to help.
constexpr int kMostStarters = 12;
/// An array with less than this share of the best suite's rows is out of reach.
constexpr double kMostSavedByStarters = 0.6;
/// The first try at a group gets this for each starter and each set that holds one column: a few dozen steps.
constexpr double kWorkPerSetOfStarterTry = 700;
/// Beside its sets, a step has a fixed cost of about so many.
constexpr double kLeastSetsOfStarterStep = 300;

class GroupStarters : public ConstructionStrategy {
 public:
  using ConstructionStrategy::ConstructionStrategy;

  Findings advance(const Snapshot& best, Work allowance, const Stop& stop) override {
    Findings findings;
    while (findings.spent < allowance && !stop.due() && !findings.suite) {
      const int to_beat = std::min(best.size(), smallest_built_);
      if (!search_ && !begin_next(to_beat)) return {.spent = findings.spent, .resume = Findings::Resume::never};
      search_->run(std::min(allowance - findings.spent, try_end_ - search_->work()), stop);
      findings.spent += search_->work() - std::exchange(counted_work_, search_->work());
      if (search_->fewest_missing() == 0 || search_->work() >= try_end_) end_try(to_beat, findings, stop);
    }
    return findings;
  }

 private:
  struct Entrant {
    ArrayGroup symmetry;
    double expected_rows = 0;  // after its last try
  };

  /// As many as give fewer rows than there are.
  static int starters_for(const ArrayGroup& symmetry, int to_beat) {
    return (to_beat - 1 - symmetry.other_rows()) / symmetry.order();
  }

  [[nodiscard]] double tuples_of(const ArrayGroup& symmetry) const {
    return count_blocks(symmetry.columns.columns(), shape_.strength) * whole_power(shape_.values(), shape_.strength);
  }

  [[nodiscard]] bool is_hopeful(const ArrayGroup& symmetry, int to_beat) const {
    const int starters = starters_for(symmetry, to_beat);
    const int rows = starters * symmetry.order() + symmetry.other_rows();
    return starters > 0 && starters <= most_starters_ && rows >= kMostSavedByStarters * to_beat &&
           rows >= whole_power(shape_.values(), shape_.strength) && tuples_of(symmetry) <= kMostTuplesForStarters;
  }

  void next_round(int to_beat) {
    std::ranges::stable_sort(entrants_, {}, &Entrant::expected_rows);
    entrants_.erase(entrants_.begin() + count_of(entrants_) / 2, entrants_.end());
    next_ = 0;
    ++round_;
    if (!entrants_.empty()) return;
    round_ = tournaments_++;
    most_starters_ = std::min(kMostStarters, 2 * most_starters_ + 1);
    shape_ = problem_.shape.hard_columns(to_beat);
    if (count_blocks(shape_.columns(), shape_.strength) > kMostTuplesForStarters) return;
    for (const ArrayGroup& symmetry : groups_for(shape_, to_beat)) {
      if (is_hopeful(symmetry, to_beat)) entrants_.push_back({symmetry});
    }
    // Few columns and a large group make a try quick.
    std::ranges::stable_sort(entrants_, {},
                             [&](const Entrant& one) { return tuples_of(one.symmetry) / one.symmetry.order(); });
  }

  bool begin_next(int to_beat) {
    while (next_ == entrants_.size() || !is_hopeful(entrants_[next_].symmetry, to_beat)) {
      if (next_ < entrants_.size()) {
        entrants_.erase(entrants_.begin() + static_cast<std::ptrdiff_t>(next_));
        continue;
      }
      next_round(to_beat);
      if (entrants_.empty() && most_starters_ == kMostStarters) return false;
    }
    const ArrayGroup& symmetry = entrants_[next_].symmetry;
    starters_ = starters_for(symmetry, to_beat);
    search_.emplace(symmetry, shape_.strength, starters_, random_.next());
    counted_work_ = 0;
    const double step = count_blocks(symmetry.columns.columns() - 1, shape_.strength - 1) + kLeastSetsOfStarterStep;
    try_end_ = search_->work() + as_work(kWorkPerSetOfStarterTry * step * starters_ * whole_power(2, round_));
    return true;
  }

  void end_try(int to_beat, Findings& findings, const Stop& stop) {
    Entrant& entrant = entrants_[next_];
    const ArrayGroup& symmetry = entrant.symmetry;
    const auto missing = static_cast<double>(search_->fewest_missing());
    const int rows = starters_ * symmetry.order() + symmetry.other_rows();
    // A further row holds several missing tuples side by side.
    entrant.expected_rows = rows + kRowsPerMissingTuple * missing * shape_.strength / symmetry.columns.columns();
    if (entrant.expected_rows < to_beat) {
      const std::string origin =
          fmt::format("{} under a group of order {}", counted(starters_, "starter"), symmetry.order());
      complete({search_->best_array(), origin, missing == 0 && symmetry.values.fixed <= 1 ? shape_.columns() : 0},
               findings, stop);
      if (missing == 0) smallest_built_ = rows;
    }
    search_.reset();
    if (missing > 0 || rows >= to_beat) ++next_;  // else it goes on with a starter fewer
  }

  Random random_{seed_};
  Shape shape_;
  std::vector<Entrant> entrants_;
  std::size_t next_ = 0;
  int round_ = 0;
  int tournaments_ = 0;  // each starts with tries twice as long as the last did
  std::optional<StarterSearch> search_;
  int most_starters_ = 1;  // large groups come first, since they save most where they work
  int starters_ = 0;
  Work try_end_ = 0;
  Work counted_work_ = 0;
  int smallest_built_ = std::numeric_limits<int>::max();
};

}  // namespace

StrategyEntry group_starter_strategy() {
  const auto weight = [](const CoverProblem& problem, const Snapshot& best) {
    if (!best.suite || problem.shape.strength > StarterSearch::kMostStrength) return 0.0;
    return kWeightOfStarters * weight_of_array_search(problem);
  };
  return {"group starters", StrategyEntry::Aim::suite, weight, make_strategy<GroupStarters>,
          StrategyEntry::Copies::one_for_each_thread};
}

}  // namespace covsat::internal
