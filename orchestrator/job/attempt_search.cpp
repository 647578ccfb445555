#include "improve/partial.hpp"
#include "job/attempt.hpp"
#include "portfolio/search.hpp"
#include "system/system.hpp"

namespace covsat::orchestrator {
namespace {

Attempt conclude(const Incumbent& incumbent) {
  if (incumbent.size() == Incumbent::kNoSuite) return {.bound = incumbent.bound()};
  return {incumbent.size() <= incumbent.lower_bound() ? Outcome::optimal : Outcome::feasible, "", incumbent.suite(),
          incumbent.bound()};
}

/// A part of the effort, and of the time, for the complete suite that a partial one starts from.
Attempt search_complete(const AttemptContext& context, Effort effort, int parts, int enough) {
  if (effort.work) *effort.work /= parts;
  Incumbent incumbent(parts == 1 ? context.listener() : Incumbent::Listener{}, enough);
  const Stop stop =
      context.stop.has_deadline() ? context.stop.within(context.stop.seconds_left() / parts) : context.stop;
  minimise(context.instance, effort, context.options.seed, incumbent, stop);
  return conclude(incumbent);
}

}  // namespace

Effort effort_of(const Instance& instance, const JobOptions& options) {
  constexpr int kMostThreads = 256;
  constexpr Work kWorkForTarget = 60'000'000'000;
  if (options.solver == "greedy") return first_suite_only();
  if (options.quick) return quick_effort(instance);
  Effort effort = default_effort(instance);
  if (options.target_size) effort = {.work = kWorkForTarget};
  if (options.time_limit) effort = until_deadline(std::min(kMostThreads, options.threads.value_or(available_cores())));
  effort.proves = options.solver != "search";
  return effort;
}

Attempt attempt_search(const AttemptContext& context, const Effort& effort) {
  const EncodingOptions& goal = context.options.encoding;
  const int target = context.options.target_size.value_or(0);
  if (goal.problem == Problem::can || (!goal.tests && !goal.ratio)) return search_complete(context, effort, 1, target);
  if (goal.ratio) {
    const Suite complete = search_complete(context, effort, 4, 0).suite.value_or(Suite{});
    context.instance.oracle().set_stop({});
    Incumbent incumbent(context.listener(), target);
    minimise_for_ratio(context.instance, complete, *goal.ratio, effort, context.options.seed, incumbent, context.stop);
    return conclude(incumbent);
  }
  const int tests = goal.tests.value_or(0);
  Attempt attempt = search_complete(context, effort, goal.problem == Problem::sat ? 1 : 2,
                                    goal.problem == Problem::can_tn ? 0 : tests);
  if (!attempt.suite || count_of(*attempt.suite) <= tests) return attempt;
  if (goal.problem == Problem::sat)
    return {.outcome = attempt.bound.tests > tests ? Outcome::unsatisfiable : Outcome::timeout, .bound = attempt.bound};
  context.instance.oracle().set_stop({});
  attempt.suite =
      maximise_coverage(context.instance, *attempt.suite, tests, effort, context.options.seed, context.stop);
  attempt.outcome = Outcome::feasible;
  return attempt;
}

}  // namespace covsat::orchestrator
