#include "construct/first_suite.hpp"

#include "construct/constructions.hpp"
#include "construct/greedy.hpp"
#include "improve/layered_search.hpp"

namespace covsat::solvers {
namespace {

/// With columns of much the same size a construction may win. Otherwise it only costs time.
std::vector<Construction> hopeful_constructions(const Instance& instance, const std::vector<Family>& families) {
  if (families.empty() || !instance.model().required_rows.empty()) return {};
  const Network& network = instance.network();
  const Family& family = families[0];
  const bool is_even = count_of(family.columns) > family.strength &&
                       4 * network.size(family.columns[family.strength]) >= 3 * network.size(family.columns[0]);
  return is_even ? constructions_for(network, family) : std::vector<Construction>{};
}

Suite keep_columns(const Suite& suite, const std::vector<int>& columns) {
  Suite kept;
  for (const Row& row : suite) {
    Row& partial = kept.emplace_back(row.size(), kFree);
    for (const int column : columns) partial[column] = row[column];
  }
  return kept;
}

}  // namespace

void build_first_suite(const Instance& instance, const std::vector<Family>& families, std::uint64_t seed,
                       Incumbent& incumbent, const Stop& stop) {
  const auto build = [&](const Suite& start) {
    incumbent.offer(build_greedily(instance, families, start, seed, stop));
  };
  const auto has_suite = [&] { return incumbent.size() != Incumbent::kNoSuite; };
  const bool is_pass_cheap = is_greedy_pass_cheap(instance, families);
  bool is_plain_due = true;
  for (const Construction& construction : hopeful_constructions(instance, families)) {
    const bool is_tight = construction.rows <= incumbent.lower_bound();
    if (!is_tight && std::exchange(is_plain_due, false) && (is_pass_cheap || !has_suite())) build({});
    if (incumbent.is_settled() || (has_suite() && stop.due())) return;
    if (construction.rows < incumbent.size() && (is_pass_cheap || !has_suite() || families[0].columns.size() < 50))
      build(construction.build());
  }
  if (is_plain_due && !incumbent.is_settled()) build({});
}

bool build_around_large_columns(const Instance& instance, const std::vector<Family>& families, std::uint64_t seed,
                                Incumbent& whole, Incumbent& core, const Stop& stop) {
  constexpr double kWorkPerTuple = 30;
  constexpr double kLeastWork = 1e6;
  constexpr double kShareOfTimeLeft = 0.1;
  const std::optional<Family> large = large_columns(instance, families);
  if (!large || !instance.model().required_rows.empty()) return false;
  const Network& network = instance.network();
  const int next_size = network.size(families[0].columns[large->columns.size()]);
  if (next_size > std::max(2, network.size(large->columns[0]) / 2)) return false;

  core.raise(whole.bound());  // fewer rows than that would be of no use
  core.set_target(whole.target());
  build_first_suite(instance, {*large}, seed, core, stop);
  const double work = std::max(kLeastWork, kWorkPerTuple * count_tuples(instance.model(), families));
  LocalSearch(instance, {*large}, instance.oracle(), seed)
      .run(static_cast<Work>(work), core, stop.within(kShareOfTimeLeft * stop.seconds_left()));
  whole.offer(build_greedily(instance, families, keep_columns(core.suite(), large->columns), seed, stop));
  return true;
}

}  // namespace covsat::solvers
