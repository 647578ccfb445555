#include "jobs/locate/intermittent.hpp"

namespace covsat::internal {
namespace {

constexpr int kLeastCausesSharing = 4;

/// Chi-squared, for how much more often the tests with some values have failed than the others.
double link_to_failing(const Tally& with, const Tally& all) {
  const std::int64_t excess = std::int64_t{with.failed()} * all.tests() - std::int64_t{all.failed()} * with.tests();
  if (excess <= 0) return 0;
  const auto square = static_cast<double>(excess) * static_cast<double>(excess);
  return square * all.tests() / with.tests() / (all.tests() - with.tests()) / all.failed() /
         (all.tests() - all.failed());
}

/// Adds one value after another, while that sets the failures apart much better.
Tuple grow_from(Symbol first, const Evidence& evidence) {
  constexpr int kMostValues = 3;
  constexpr double kLeastGain = 4;
  const Tally all = evidence.tally({});
  Tuple best{first};
  for (int size = 2; size <= kMostValues && count_of(best) == size - 1; ++size) {
    double strongest = link_to_failing(evidence.tally(best), all) + kLeastGain;
    Tuple tried = best;
    tried.emplace_back();
    for (const Symbol symbol : evidence.telling) {
      tried.back() = symbol;
      if (const double link = link_to_failing(evidence.tally(tried), all); link > strongest) {
        strongest = link;
        best = tried;
      }
    }
  }
  std::ranges::sort(best);
  return best;
}

/// Several real faults may share a value too. But then the other tests with it pass, and no less surely than any.
bool has_doubtful_passes(const Tally& with, const Tally& all) {
  constexpr int kFailuresForEachPass = 8;
  constexpr int kLeastFlaky = 4;
  constexpr std::int64_t kTimesAsFlaky = 4;
  const int passes = with.passing + with.flaky;
  const int other_passes = all.passing + all.flaky - passes;
  if (passes > 0 && with.failing >= kFailuresForEachPass * passes) return true;
  return with.flaky >= kLeastFlaky &&
         std::int64_t{with.flaky} * other_passes >= kTimesAsFlaky * (all.flaky - with.flaky + 1) * passes;
}

}  // namespace

std::optional<Tuple> find_intermittent(const Evidence& evidence, const Diagnosis& diagnosis) {
  if (count_of(diagnosis.causes) < kLeastCausesSharing) return std::nullopt;
  const auto is_shared = [&](Symbols values) {
    const Bits failures = evidence.failures_with(values);
    return std::ranges::count_if(diagnosis.causes, [&](const Cause& cause) {
             return std::ranges::equal(cause.own_failures, failures,
                                       [](Word own, Word held) { return (own & ~held) == 0; });
           }) >= kLeastCausesSharing;
  };
  const Tally all = evidence.tally({});
  Tuple starts;
  std::ranges::copy_if(evidence.telling, std::back_inserter(starts), [&](Symbol one) { return is_shared({&one, 1}); });
  std::optional<Tuple> best;
  double strongest = 0;
  for (const Symbol first : starts) {
    Tuple values = grow_from(first, evidence);
    const Tally with = evidence.tally(values);
    const double link = link_to_failing(with, all);
    if (link <= strongest || !has_doubtful_passes(with, all) || !is_shared(values)) continue;
    strongest = link;
    best = std::move(values);
  }
  return best;
}

}  // namespace covsat::internal
