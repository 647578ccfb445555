#include "orchestrator/report/measures.hpp"

#include <cmath>
#include <numeric>

namespace covsat::internal {
namespace {

std::optional<int> smallest_size(const Results& results, const Case& one) {
  std::optional<int> best;
  for (const std::string& configuration : results.complete_configurations) {
    const Runs* runs = one.complete_runs(configuration);
    for (const Record* run : runs == nullptr ? Runs{} : *runs) {
      if (run->tests && (!best || run->tests < best)) best = run->tests;
    }
  }
  return best;
}

std::optional<int> size_at(const Record& run, double seconds) {
  if (run.is_incremental()) return run.seconds <= seconds ? run.tests : std::nullopt;
  const auto later = std::ranges::upper_bound(run.trace, seconds, {}, &std::pair<double, int>::first);
  if (later == run.trace.begin() || !run.tests) return std::nullopt;
  return std::max(later[-1].second, run.tests.value_or(0));
}

/// Tests and covered tuples, as each run gives them.
std::multimap<double, double> coverage_samples(const Runs& runs, Curve::Kind kind) {
  std::multimap<double, double> samples;
  const double mean_size = mean_of(runs).size.value_or(0);
  std::size_t longest = 0;
  for (const Record* run : runs) longest = std::max(longest, run->covered_after_row.size());
  for (const Record* run : runs) {
    const std::vector<std::int64_t>& covered = run->covered_after_row;
    if (covered.empty()) continue;
    if (kind == Curve::Kind::tuple_number)
      samples.emplace(parse_integer<int>(run->option("tests")).value_or(count_of(covered)), run->covered);
    if (kind == Curve::Kind::ratio) samples.emplace(mean_size, run->covered);
    for (std::size_t row = 0; kind == Curve::Kind::incremental && row < longest; ++row)
      samples.emplace(row + 1, covered[std::min(row, covered.size() - 1)]);
  }
  return samples;
}

/// That ranks with signs by chance have a positive sum of at most this.
double chance_of_at_most(const std::vector<std::size_t>& ranks, std::size_t sum) {
  std::vector<double> chance_of(sum + 1);
  chance_of[0] = 1;
  for (const std::size_t rank : ranks) {
    for (std::size_t total = sum + 1; total-- > 0;)
      chance_of[total] = (chance_of[total] + (total >= rank ? chance_of[total - rank] : 0)) / 2;
  }
  return std::accumulate(chance_of.begin(), chance_of.end(), 0.0);
}

}  // namespace

void Dominance::add(const MeanResult& first, const MeanResult& second) {
  constexpr double kNoAnswer = std::numeric_limits<double>::infinity();
  const double first_size = first.size.value_or(kNoAnswer);
  const double second_size = second.size.value_or(kNoAnswer);
  if (first_size != second_size) {
    ++by_size[first_size < second_size ? 0 : 1];
    ++by_time[first_size < second_size ? 0 : 1];
  } else if (first.size && first.seconds != second.seconds) {
    ++by_time[first.seconds < second.seconds ? 0 : 1];
  }
}

std::vector<double> anytime_scores(const Results& results, const std::string& configuration,
                                   const std::vector<double>& moments) {
  std::vector<double> scores(moments.size());
  int cases = 0;
  for (const Case& one : results.cases) {
    const Runs* runs = one.complete_runs(configuration);
    if (runs == nullptr) continue;
    ++cases;
    const int best = smallest_size(results, one).value_or(0);
    for (const Record* run : *runs) {
      const int bound = std::min(best, run->block_bound);
      for (std::size_t moment = 0; moment < moments.size(); ++moment) {
        if (const auto size = size_at(*run, moments[moment]))
          scores[moment] += (1.0 + best - bound) / (1 + *size - bound) / count_of(*runs);
      }
    }
  }
  for (double& score : scores) score /= std::max(1, cases);
  return scores;
}

std::optional<double> Curve::tests_for(double tuples) const {
  const auto reached = std::ranges::find_if(covered, [&](const auto& point) { return point.second >= tuples - 1e-6; });
  return reached == covered.end() ? std::nullopt : std::optional(reached->first);
}

std::vector<Curve> coverage_curves(const Results& results, const Case& one) {
  std::vector<Curve> curves;
  for (const std::string& configuration : results.configurations) {
    const auto found = one.runs.find(configuration);
    if (found == one.runs.end()) continue;
    const Record& first = *found->second[0];
    if (!first.is_incremental() && first.problem() != "tn" && first.problem() != "ratio") continue;
    Curve curve{configuration, first.problem() == "tn" ? Curve::Kind::tuple_number : Curve::Kind::ratio};
    if (first.is_incremental()) curve.kind = Curve::Kind::incremental;
    const std::multimap<double, double> samples = coverage_samples(found->second, curve.kind);
    for (const auto& [tests, covered] : samples)
      curve.covered[tests] += covered / static_cast<double>(samples.count(tests));
    for (const Record* run : found->second) curve.allowed = std::max(curve.allowed, static_cast<double>(run->allowed));
    if (!curve.covered.empty()) curves.push_back(std::move(curve));
  }
  return curves;
}

const Curve* baseline_of(const std::vector<Curve>& curves) {
  const auto found = std::ranges::find(curves, Curve::Kind::tuple_number, &Curve::kind);
  return found == curves.end() ? nullptr : &*found;
}

SignedRanks test_signed_ranks(std::vector<double> differences) {
  constexpr double kRounding = 1e-9;
  std::erase_if(differences, [](double difference) { return std::abs(difference) < kRounding; });
  std::ranges::sort(differences, {}, [](double difference) { return std::abs(difference); });
  SignedRanks result;
  std::vector<std::size_t> ranks;  // doubled, so that the mean rank of a tie is whole
  std::size_t positive_sum = 0;
  for (std::size_t first = 0, end = 0; first < differences.size(); first = end) {
    while (end < differences.size() && std::abs(differences[end]) <= std::abs(differences[first]) + kRounding) ++end;
    for (std::size_t place = first; place < end; ++place) {
      ranks.push_back(first + end + 1);
      ++(differences[place] > 0 ? result.positive : result.negative);
      if (differences[place] > 0) positive_sum += ranks.back();
    }
  }
  const std::size_t all = ranks.size() * (ranks.size() + 1);
  if (all == 0) return result;
  result.effect = 2 * static_cast<double>(positive_sum) / static_cast<double>(all) - 1;
  result.p = std::min(1.0, 2 * chance_of_at_most(ranks, std::min(positive_sum, all - positive_sum)));
  return result;
}

}  // namespace covsat::internal
