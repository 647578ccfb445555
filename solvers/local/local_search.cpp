#include "solvers/local/local_search.hpp"

#include "model/tuples/sweep.hpp"

namespace covsat::internal {
namespace {

/// Weights grow at one step in so many, and epochs try these in turn. Large domains do best with almost no growth, and
/// tight rules with a lot.
constexpr std::array kPaces{300, 1, 1, 20, 20};
/// An epoch lasts at least this much work, so many loads of the suite (forgetting the weights costs one), and 1 / so
/// much of the work so far (late gains take long).
constexpr Work kShortestEpoch = 1'000'000;
constexpr Work kLoadsPerEpoch = 12;
constexpr Work kEpochsInWorkSoFar = 4;
/// A losing move of many cells uncovers too much to mend, so only one in so many is made. Weights soon make it a gain.
/// On feature models such moves are far wider.
constexpr int kOddsOfWideLoss = 200;
constexpr int kOddsOfWideLossUnderManyRules = 2000;
/// Moves by SAT get at most 1 / this of the work. They are slow, and only for rows that repair cannot mend.
constexpr Work kDivisorForSatMoves = 4;
/// Steps for which `start_from` freezes cells. By then the other columns have covered what they can alone.
constexpr int kFrozenStepsPerTuple = 4;
constexpr int kLeastFrozenSteps = 400;
/// A fifth of a millisecond, so that looking costs nothing and a deadline is kept.
constexpr Work kWorkBetweenLooksAtClock = 200'000;
/// A load of under half a millisecond is not worth measuring.
constexpr Work kLeastLoadMeasured = 500'000;

}  // namespace

LocalSearch::LocalSearch(const Instance& instance, std::vector<Relation> relations, std::uint64_t seed,
                         SearchStyle style)
    : instance_(instance),
      style_(style),
      random_(seed),
      suite_(instance, std::move(relations)),
      moves_(instance, suite_, random_, style) {}

void LocalSearch::step() {
  WeightedCoverage& coverage = suite_.coverage;
  ++suite_.step;
  const Symbols tuple = coverage.uncovered(random_.below(coverage.uncovered()));
  const int odds = style_ == SearchStyle::many_rules ? kOddsOfWideLossUnderManyRules : kOddsOfWideLoss;
  const bool may_solve = suite_.step > frozen_until_ && moves_.solver_work() < work() / kDivisorForSatMoves;
  const Move& move = moves_.best_move_covering(tuple, may_solve);
  const bool is_made = move.exists() && (move.gain >= 0 || !move.is_wide || random_.one_in(odds));
  if (is_made) suite_.apply(move);
  const bool is_stuck = !is_made && moves_.was_blocked();
  if (is_stuck || (move.gain <= 0 && random_.one_in(kPaces[pace_]))) coverage.raise_uncovered_weights();
  work_ += 200 + 4 * Work{coverage.uncovered()};
}

bool LocalSearch::cover_all(Work end, const Stop& stop) {
  work_ += 1000;
  while (suite_.size() > 0 && suite_.coverage.uncovered() > 0 && work() < end && !stop.due()) {
    const Work pause = std::min(end, work() + kWorkBetweenLooksAtClock);
    while (suite_.coverage.uncovered() > 0 && work() < pause) step();
  }
  return suite_.size() > 0 && suite_.coverage.uncovered() == 0;
}

bool LocalSearch::is_behind(const Suite& best) const {
  return suite_.size() == 0 || suite_.size() > count_of(best) ||
         (suite_.size() == count_of(best) && suite_.coverage.uncovered() > 0);
}

std::optional<Suite> LocalSearch::shrink(const Suite& best, int enough, Work amount, const Stop& stop) {
  const Work end = work() + amount;
  if (is_behind(best) && !load(best, stop)) return std::nullopt;
  int smallest = count_of(best);
  while (work() < end && smallest > enough && suite_.size() > 0 && !stop.due()) {
    if (work() >= epoch_end_ || suite_.coverage.is_bloated()) end_epoch(stop);
    if (suite_.coverage.uncovered() == 0 && !suite_.drop_cheapest_row()) work_ += amount;
    if (!cover_all(std::min(end, epoch_end_), stop)) continue;
    suite_.save();
    smallest = suite_.size();
  }
  if (smallest == count_of(best)) return std::nullopt;
  work_ += Work{smallest} * (60 + instance_.model().size());
  return suite_.saved();
}

Work LocalSearch::load_work(const Suite& rows, Work of_interest, const Stop& stop) {
  const Work least =
      as_work(static_cast<double>(suite_.coverage.bits().estimate_scan(count_of(rows))) * count_of(rows));
  if (least > of_interest || least < kLeastLoadMeasured) return least;
  if (load_work_per_row_ == 0) load_work_per_row_ = suite_.coverage.sample_load(rows, stop);
  return as_work(static_cast<double>(load_work_per_row_) * count_of(rows));
}

bool LocalSearch::load(Suite rows, const Stop& stop) {
  const Work before = work();
  const bool is_loaded = suite_.load(std::move(rows), stop);
  last_load_work_ = work() - before;
  if (epoch_end_ == 0) begin_epoch();
  return is_loaded;
}

void LocalSearch::begin_epoch() {
  epoch_end_ = work() + std::max({kShortestEpoch, kLoadsPerEpoch * last_load_work_, work() / kEpochsInWorkSoFar});
  rows_at_epoch_ = suite_.size();
}

/// After an epoch without a smaller suite, takes the next pace, and after the last forgets all weights.
void LocalSearch::end_epoch(const Stop& stop) {
  const bool has_gained = suite_.size() < rows_at_epoch_;
  if (!has_gained) pace_ = (pace_ + 1) % kPaces.size();
  const bool forgets = (!has_gained && pace_ == 0) || suite_.coverage.is_bloated();
  if (forgets && !suite_.coverage.forget_weights(suite_.rows, stop)) suite_.rows.clear();
  begin_epoch();
}

void LocalSearch::start_from(Suite rows, const std::vector<int>& frozen, const Stop& stop) {
  if (!load(std::move(rows), stop)) return;
  WeightedCoverage& coverage = suite_.coverage;
  pace_ = 1;
  for (const Relation& relation : coverage.bits().relations()) {
    Sweep(instance_, relation, coverage.bits().index(), stop, [&](Symbols tuple, int row) {
      if (row < 0 && instance_.oracle().allows(tuple)) coverage.open(tuple);
      work_ += row < 0 ? 40 : 3;
    }).all();
  }
  frozen_until_ = suite_.step + kFrozenStepsPerTuple * std::int64_t{coverage.uncovered()} + kLeastFrozenSteps;
  suite_.freeze(frozen, frozen_until_);
}

std::optional<Suite> LocalSearch::complete(Work amount, const Stop& stop) {
  if (!cover_all(work() + amount, stop)) return std::nullopt;
  suite_.save();
  return suite_.saved();
}

}  // namespace covsat::internal
