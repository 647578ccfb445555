#include "portfolio/search.hpp"

#include <deque>

#include "bound/block.hpp"
#include "portfolio/parts.hpp"
#include "portfolio/scheduler.hpp"
#include "verify/verifier.hpp"

namespace covsat::solvers {
namespace {

Work work_for(const Instance& instance, const tuning::WorkByTuples& rule) {
  return rule.for_tuples(instance.count_live_tuples(instance.families()));
}

/// The portfolio at work on a model without negative values.
struct Portfolio {
  Portfolio(const Instance& instance, const Effort& effort, std::uint64_t seed, Incumbent& incumbent, const Stop& stop)
      : problem(instance, effort, find_large_block(instance, stop)),
        scheduler(problem, all_strategies(), seed, raise_to_block(instance, problem.block, incumbent, stop), incumbent,
                  stop) {}

  CoverProblem problem;
  Scheduler scheduler;
};

Stop share_of(const Stop& stop, double share) {
  return stop.has_deadline() ? stop.within(stop.seconds_left() * share) : stop;
}

Stop after_rehearsal(const Stop& stop, const Effort& effort, const Incumbent& incumbent, const Rehearsal& rehearse) {
  if (!rehearse || !stop.has_deadline() || stop.due() || incumbent.is_settled()) return stop;
  if (effort.work &&
      static_cast<double>(*effort.work) < tuning::kShareWithoutRehearsal * stop.seconds_left() * tuning::kWorkPerSecond)
    return stop;
  const double kept_back = rehearse(incumbent.best()->rows);
  return stop.within(stop.seconds_left() - kept_back);
}

void minimise_parts(const Instance& instance, const Effort& effort, std::uint64_t seed, Incumbent& whole,
                    const Stop& stop, const Rehearsal& rehearse) {
  const Parts parts = split_by_negative_values(instance, stop);
  const int count = count_of(parts.instances);
  std::deque<Incumbent> incumbents;
  std::deque<Portfolio> portfolios;
  const auto join_parts = [&] {
    Suite suite;
    int bound = 0;
    for (const Incumbent& part : incumbents) {
      suite.insert(suite.end(), part.best()->rows.begin(), part.best()->rows.end());
      bound += part.lower_bound();
    }
    if (parts.is_exact) whole.raise({bound, "the bounds for the positive tests and for each negative value add up"});
    whole.offer(share(with_required_rows_first(instance.model(), std::move(suite)),
                      count == 0 ? "" : incumbents[0].best()->method()));
  };
  // The positive part is the hard one. It comes last, and gets the time that the others leave.
  const auto divisor = [&](int part) { return part == 0 ? 1 : tuning::kDivisorOfNegativeParts * count; };
  raise_to_block(instance, find_large_block(instance, stop), whole, stop);
  const Stop hurry = share_of(stop, tuning::kShareForFirstSuite);
  for (int part = 0; part < count; ++part) {
    Effort share = effort;
    if (share.work) *share.work /= divisor(part);
    share.patience /= divisor(part);
    portfolios.emplace_back(*parts.instances[part], share, seed, incumbents.emplace_back(), stop)
        .scheduler.run_to_first_suite(hurry);
  }
  join_parts();
  const Stop end = after_rehearsal(stop, effort, whole, rehearse);
  for (int part = count - 1; part >= 0 && !whole.is_settled(); --part) {
    incumbents[part].set_target(whole.target() - (whole.size() - incumbents[part].size()));
    portfolios[part].scheduler.run(share_of(end, 1.0 / divisor(part)));
    join_parts();
  }
}

}  // namespace

Effort building_only(const Instance& instance) {
  return {.work = work_for(instance, tuning::kQuickWork), .searches = false, .proves = false};
}

Effort quick_effort(const Instance& instance) {
  return {.work = work_for(instance, tuning::kQuickWork), .proves = false};
}

Effort default_effort(const Instance& instance) {
  const Work work = work_for(instance, tuning::kDefaultWork);
  const Work extra = work - as_work(tuning::kDefaultWork.least);
  return {.work = work, .patience = work_for(instance, tuning::kDefaultPatience) + extra / 2};
}

Effort effort_for_target() { return {.work = tuning::kWorkForTarget}; }
Effort until_deadline() { return {.work = std::nullopt}; }

void minimise(const Instance& instance, const Effort& effort, std::uint64_t seed, Incumbent& incumbent,
              const Stop& stop, const Rehearsal& rehearse) {
  if (instance.model().has_negative_values()) return minimise_parts(instance, effort, seed, incumbent, stop, rehearse);
  Portfolio portfolio(instance, effort, seed, incumbent, stop);
  if (stop.has_deadline()) portfolio.scheduler.run_to_first_suite(share_of(stop, tuning::kShareForFirstSuite));
  portfolio.scheduler.run(after_rehearsal(stop, effort, incumbent, rehearse));
}

}  // namespace covsat::solvers
