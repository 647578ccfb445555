#include "portfolio/minimiser.hpp"

#include <future>

#include "bound/clique.hpp"
#include "bound/theorems.hpp"
#include "construct/first_suite.hpp"
#include "construct/greedy.hpp"
#include "construct/rotation.hpp"
#include "support/text.hpp"
#include "tuples/bound.hpp"

namespace covsat::solvers {
namespace {

constexpr Work kFirstSlice = 4'000'000;
constexpr Work kLongestSlice = 200'000'000;

}  // namespace

Bound bound_from_block(const Instance& instance, const std::vector<Tuple>& block) {
  const int tests = lower_bound_from(instance, block);
  if (tests > count_of(block)) return {tests, "the required rows, and the tuples that fit none of them"};
  return {tests, "one set of parameters has " + counted(tests, "allowed tuple")};
}

Minimiser::Minimiser(const Instance& instance, const Effort& effort, std::uint64_t seed, Incumbent& incumbent,
                     const Stop& stop)
    : instance_(instance),
      seed_(seed),
      incumbent_(incumbent),
      families_(fold_families(instance)),
      clique_(largest_block(instance, stop)) {
  incumbent_.raise(bound_from_block(instance, clique_));
  incumbent_.raise({1, "one test is needed"});
  try {
    const bool may_search = effort.work != 0;
    if (!may_search || !build_around_large_columns(instance_, families_, seed_, incumbent_, core_, stop))
      build_first_suite(instance_, families_, seed_, incumbent_, stop);
  } catch (const Error&) {
    if (!stop.cancelled() || incumbent_.size() == Incumbent::kNoSuite) throw;
  }
}

void Minimiser::improve(const Effort& effort, const Stop& stop) {
  if (incumbent_.is_settled() || stop.due()) return;
  std::atomic<bool> is_over = false;
  const auto help = [&](int helper) {
    Oracle oracle(instance_.network(), stop);
    LayeredSearch search(instance_, families_, oracle, seed_ + 0x9e3779b9ULL * static_cast<std::uint64_t>(helper),
                         incumbent_, core_);
    while (!is_over && !incumbent_.is_settled() && !stop.due()) search.run(kFirstSlice, stop);
  };
  std::vector<std::future<void>> helpers;
  try {
    for (int helper = 1; helper < effort.threads && !effort.work; ++helper)
      helpers.push_back(std::async(std::launch::async, help, helper));
    work_alone(effort, stop);
    is_over = true;
    for (std::future<void>& helper : helpers) helper.get();
  } catch (const Error&) {
    is_over = true;
    if (!stop.cancelled()) throw;  // an interruption leaves the incumbent as it is
  } catch (...) {
    is_over = true;
    throw;
  }
}

void Minimiser::work_alone(const Effort& effort, const Stop& stop) {
  if (!search_) search_.emplace(instance_, families_, instance_.oracle(), seed_, incumbent_, core_);
  const auto work = [&] { return search_->work() + proof_work(); };
  const Work end = effort.work ? work() + *effort.work : std::numeric_limits<Work>::max();
  Work last_gain = work();
  Work proof_credit = 0;
  const auto least_useful = static_cast<Work>(30 * count_tuples(instance_.model(), families_));
  for (Work slice = kFirstSlice;
       work() < end && work() - last_gain < effort.patience && !incumbent_.is_settled() && !stop.due();
       slice = std::min(kLongestSlice, slice * 3 / 2)) {
    const int size = incumbent_.size();
    search_->run(std::min(slice, end - work()), stop);
    if (incumbent_.size() == size) try_rotation(stop);
    if (incumbent_.size() < size) last_gain = work();
    const int bound = incumbent_.lower_bound();
    if (!effort.proves || incumbent_.size() < size || incumbent_.is_settled()) continue;
    // A proof is likely only where little is left to prove.
    const bool is_close = size - incumbent_.lower_bound() <= std::max(3, size / 20);
    proof_credit += slice * effort.threads / (is_close ? 3 : 12);
    if (proof_credit <= least_useful) continue;
    const Work before = proof_work();
    prove(proof_credit, stop);
    proof_credit = std::min<Work>(0, proof_credit - (proof_work() - before));
    if (is_close && incumbent_.lower_bound() > bound) last_gain = work();
  }
  if (effort.work != 0) try_rotation(stop);
}

/// Not as a first suite: search gains little on such rows, and may get further from a larger suite with free cells.
void Minimiser::try_rotation(const Stop& stop) {
  if (std::exchange(has_tried_rotation_, true) || incumbent_.is_settled() || stop.due()) return;
  if (families_.empty() || !instance_.model().required_rows.empty() || !is_greedy_pass_cheap(instance_, families_))
    return;
  const Family family = large_columns(instance_, families_).value_or(families_[0]);
  const Suite rows = rotational_rows(instance_.network(), family, incumbent_.size(), seed_, stop);
  if (!rows.empty()) incumbent_.offer(build_greedily(instance_, families_, rows, seed_, stop));
}

void Minimiser::prove(Work amount, const Stop& stop) {
  constexpr double kMostTuples = 2e7;  // each step below walks through them all
  if (count_tuples(instance_.model(), families_) > kMostTuples) return;
  if (size_at_clique_ == Incumbent::kNoSuite) incumbent_.raise(bound_from_theorems(instance_, families_));
  if (incumbent_.is_settled()) return;
  if (incumbent_.size() < size_at_clique_) {
    size_at_clique_ = incumbent_.size();
    std::vector<Tuple> clique =
        grow_clique(instance_, families_, incumbent_.suite(), clique_, clique_work_, amount, stop);
    if (clique.size() > clique_.size()) {
      clique_ = std::move(clique);
      clique_work_ = proof_work();
      refutation_.reset();
      const int tests = lower_bound_from(instance_, clique_);
      incumbent_.raise({tests, counted(count_of(clique_), "tuple") +
                                   (tests > count_of(clique_) ? " and the required rows" : "") +
                                   " exclude one another"});
    }
    return;
  }
  if (!refutation_) refutation_.emplace(instance_, families_, clique_);
  refutation_->run(amount, incumbent_, stop);
}

}  // namespace covsat::solvers
