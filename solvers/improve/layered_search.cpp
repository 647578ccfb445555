#include "improve/layered_search.hpp"

namespace covsat::solvers {
std::optional<Family> large_columns(const Instance& instance, const std::vector<Family>& families) {
  if (families.size() != 1 || families[0].strength < 2) return std::nullopt;
  Family core = families[0];
  // At strength 2 even columns of half the size have room to spare.
  const int smallest = std::max(instance.network().size(core.columns.back()),
                                core.strength == 2 ? instance.network().size(core.columns[1]) / 2 : 0);
  std::erase_if(core.columns, [&](int column) { return instance.network().size(column) <= smallest; });
  if (count_of(core.columns) < core.strength || 2 * core.columns.size() > families[0].columns.size())
    return std::nullopt;
  return core;
}

LayeredSearch::LayeredSearch(const Instance& instance, const std::vector<Family>& families, Oracle& oracle,
                             std::uint64_t seed, Incumbent& whole, Incumbent& core)
    : whole_(whole), core_(core), plain_(std::make_unique<LocalSearch>(instance, families, oracle, seed)) {
  constexpr double kMostTuples = 5e7;  // each lift walks through them all
  const std::optional<Family> large = large_columns(instance, families);
  if (large && count_tuples(instance.model(), families) <= kMostTuples) {
    large_columns_ = large->columns;
    on_core_ = std::make_unique<LocalSearch>(instance, std::vector{*large}, oracle, seed);
    lifting_ = std::make_unique<LocalSearch>(instance, families, oracle, seed);
  }
}

void LayeredSearch::begin(Phase phase, Work amount) {
  phase_ = phase;
  size_at_phase_start_ = whole_.size();
  phase_start_ = work();
  phase_end_ = work() + amount;
}

void LayeredSearch::begin_lift(const Stop& stop) {
  constexpr Work kLoadsPerLift = 12;
  Suite rows = core_.suite();
  const Suite complete = whole_.suite();
  lifted_size_ = std::max(count_of(rows), count_of(complete) - stride_);
  while (count_of(rows) < lifted_size_) rows.push_back(complete[rows.size()]);
  const Work before = work();
  lifting_->start_from(std::move(rows), large_columns_, stop);
  begin(Phase::lift, std::max(kLoadsPerLift * (work() - before), work() / 16));
}

void LayeredSearch::begin_next(const Stop& stop) {
  constexpr Work kShortest = 2'000'000;
  constexpr int kMostDoublings = 5;
  const Work spent = work() - phase_start_;
  const Work usual = std::max(kShortest, work() / 8);

  // The rows that a first suite has beyond its core are nearly empty, and go sooner by plain search than by a lift.
  if (whole_.size() == size_at_phase_start_ && opening_tries_ > 0) --opening_tries_;
  if (core_.size() >= whole_.size()) opening_tries_ = 0;

  if (opening_tries_ > 0) {
    begin(Phase::plain, usual);
  } else if (phase_ == Phase::lift && whole_.size() > lifted_size_) {
    stride_ = std::max(1, (whole_.size() - lifted_size_) / 2);
    begin(Phase::plain, spent << std::min(failures_++, kMostDoublings));
  } else if (phase_ == Phase::lift) {
    failures_ = 0;
    std::swap(plain_, lifting_);
    begin(Phase::core, core_.size() < whole_.size() ? 0 : std::max(usual, 3 * spent));
  } else if (core_.size() < whole_.size()) {
    begin_lift(stop);
  } else {
    phase_ == Phase::core ? begin(Phase::plain, usual / 8) : begin(Phase::core, usual);
  }
}

void LayeredSearch::run(Work amount, const Stop& stop) {
  if (!on_core_) {
    plain_->run(amount, whole_, stop);
    return;
  }
  for (const Work end = work() + amount; work() < end && !whole_.is_settled() && !stop.due();) {
    if (whole_.size() < core_.size()) core_.offer(whole_.suite());
    core_.set_target(std::max(whole_.lower_bound(), whole_.target()));
    const bool is_over =
        phase_ == Phase::lift ? whole_.size() <= lifted_size_ : phase_ == Phase::core && core_.is_settled();
    if (is_over || work() >= phase_end_) {
      begin_next(stop);
      continue;
    }
    const Work part = std::min(end, phase_end_) - work();
    if (phase_ == Phase::lift) {
      lifting_->complete(part, whole_, stop);
    } else {
      (phase_ == Phase::core ? on_core_ : plain_)->run(part, phase_ == Phase::core ? core_ : whole_, stop);
    }
  }
}

}  // namespace covsat::solvers
