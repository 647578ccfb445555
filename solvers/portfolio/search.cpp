#include "portfolio/search.hpp"

#include <deque>

#include "portfolio/parts.hpp"
#include "tuples/bound.hpp"
#include "verify/verifier.hpp"

namespace covsat::solvers {
namespace {

Work work_for_tuples(const Instance& instance, double per_tuple, double least, double most) {
  return static_cast<Work>(std::clamp(per_tuple * count_tuples(instance.model(), instance.families()), least, most));
}

void minimise_parts(const Instance& instance, const Effort& effort, std::uint64_t seed, Incumbent& whole,
                    const Stop& stop) {
  const Parts parts = split_by_negative_values(instance, stop);
  std::deque<Incumbent> incumbents;
  std::deque<Minimiser> minimisers;
  const auto join_parts = [&] {
    Suite suite;
    int bound = 0;
    for (const Incumbent& part : incumbents) {
      std::ranges::move(part.suite(), std::back_inserter(suite));
      bound += part.lower_bound();
    }
    if (parts.is_exact) whole.raise({bound, "the bounds for the positive tests and for each negative value add up"});
    whole.offer(with_required_rows_first(instance.model(), std::move(suite)));
  };
  whole.raise(bound_from_block(instance, largest_block(instance, stop)));
  for (const auto& part : parts.instances)
    minimisers.emplace_back(*part, effort, seed, incumbents.emplace_back(), stop);
  join_parts();
  // The positive part is the hard one, so it comes last and gets what the others leave.
  for (int part = count_of(minimisers) - 1; part >= 0 && !whole.is_settled(); --part) {
    const int shares = part == 0 ? 1 : 3 * count_of(minimisers);
    Effort share = effort;
    if (share.work) *share.work /= shares;
    share.patience /= shares;
    incumbents[part].set_target(whole.target() - (whole.size() - incumbents[part].size()));
    minimisers[part].improve(share, stop.has_deadline() ? stop.within(stop.seconds_left() / shares) : stop);
    join_parts();
  }
}

}  // namespace

Effort first_suite_only() { return {.work = 0}; }

Effort quick_effort(const Instance& instance) {
  return {.work = work_for_tuples(instance, 150, 3e6, 3e8), .proves = false};
}

Effort default_effort(const Instance& instance) {
  return {.work = 1'600'000'000, .patience = work_for_tuples(instance, 4e4, 2.5e8, 1e9)};
}

Effort until_deadline(int threads) { return {.work = std::nullopt, .threads = threads}; }

void minimise(const Instance& instance, const Effort& effort, std::uint64_t seed, Incumbent& incumbent,
              const Stop& stop) {
  if (instance.model().has_negative_values()) {
    minimise_parts(instance, effort, seed, incumbent, stop);
  } else {
    Minimiser(instance, effort, seed, incumbent, stop).improve(effort, stop);
  }
}

}  // namespace covsat::solvers
