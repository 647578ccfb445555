#include "solvers/local/partial.hpp"

#include "base/text/text.hpp"
#include "check/suite/verifier.hpp"
#include "solvers/local/annealing.hpp"
#include "solvers/local/presentation.hpp"

namespace covsat::internal {
namespace {

/// Two milliseconds, so that an easy goal is met at once.
constexpr Work kFirstAnnealingRound = 2'000'000;
/// The first rows are the answer here, so the best order is worth seconds.
constexpr double kWorkForPartialOrder = 3e9;

/// Annealing must know how long it has, so it runs in rounds, each twice as long as the last.
Suite anneal_in_rounds(const Instance& instance, Suite suite, std::int64_t wanted, const Effort& effort,
                       Work& work_left, std::uint64_t seed, const Stop& stop) {
  std::int64_t covered = verify(instance, suite).covered;
  Work idle = 0;
  for (Work round = kFirstAnnealingRound; covered < wanted && work_left > 0 && idle < effort.patience && !stop.due();
       round *= 2) {
    round = static_cast<Work>(
        std::min(static_cast<double>(std::min(round, work_left)), std::max(1e6, stop.seconds_left() * kWorkPerSecond)));
    Suite next = anneal(instance, suite, round, wanted - covered, seed++, stop);
    const std::int64_t now_covered = verify(instance, next).covered;
    work_left -= round;
    idle = now_covered > covered ? 0 : idle + round;
    if (now_covered <= covered) continue;
    suite = std::move(next);
    covered = now_covered;
  }
  return suite;
}

}  // namespace

std::int64_t most_tuples_in_a_row(const Instance& instance) {
  double blocks = 0;
  for (const Relation& relation : instance.relations())
    blocks += count_blocks(count_of(relation.columns), relation.strength);
  return static_cast<std::int64_t>(blocks);
}

Suite maximise_coverage(const Instance& instance, const Suite& complete, int tests, const Effort& effort,
                        std::uint64_t seed, const Stop& stop) {
  if (count_of(complete) <= tests) return complete;
  const std::int64_t most = std::min(verify(instance, complete).covered, tests * most_tuples_in_a_row(instance));
  Suite suite = order_by_new_coverage(instance, complete, kWorkForPartialOrder);
  suite.resize(tests);
  Work work_left = effort.work.value_or(std::numeric_limits<Work>::max());
  return anneal_in_rounds(instance, std::move(suite), most, effort, work_left, seed, stop);
}

void minimise_for_ratio(const Instance& instance, const Suite& complete, Ratio ratio, const Effort& effort,
                        std::uint64_t seed, Incumbent& incumbent, const Stop& stop) {
  const std::int64_t wanted = ratio.of(verify(instance, complete).covered);
  const std::int64_t per_row = most_tuples_in_a_row(instance);
  const int required = count_of(instance.model().required_rows);
  incumbent.raise(
      {static_cast<int>((wanted + per_row - 1) / per_row), "a test covers at most " + counted(per_row, "tuple")});
  incumbent.raise({required, "the required rows"});
  Work work_left = effort.work.value_or(std::numeric_limits<Work>::max());
  for (Suite suite = complete;;) {
    suite = order_by_new_coverage(instance, suite, kWorkForPartialOrder);
    const std::vector<std::int64_t> covered = verify(instance, suite).covered_after_row;
    if (covered.empty()) incumbent.offer(Suite{});  // no tuple is allowed
    if (covered.empty() || covered.back() < wanted) return;
    suite.resize(std::max<std::ptrdiff_t>(required, std::ranges::lower_bound(covered, wanted) - covered.begin() + 1));
    incumbent.offer(suite);
    if (incumbent.is_settled() || work_left <= 0 || stop.due()) return;
    suite.pop_back();
    suite = anneal_in_rounds(instance, std::move(suite), wanted, effort, work_left, seed, stop);
  }
}

}  // namespace covsat::internal
