// The suites that a search starts from.
#include "construct/constructions.hpp"
#include "construct/greedy.hpp"
#include "construct/rotation.hpp"
#include "improve/local_search.hpp"
#include "portfolio/strategy.hpp"

namespace covsat::solvers {
namespace {

constexpr Findings::Resume kNever = Findings::Resume::never;

/// The smallest of a greedy suite and the constructions that apply.
Suite first_rows(const Instance& instance, const std::vector<Family>& families, int enough, std::uint64_t seed,
                 const Stop& stop) {
  std::vector<Construction> constructions;
  if (!families.empty() && instance.model().required_rows.empty()) {
    const Network& network = instance.network();
    const Family& family = families[0];
    if (count_of(family.columns) > family.strength &&
        4 * network.size(family.columns[family.strength]) >= 3 * network.size(family.columns[0]))
      constructions = constructions_for(network, family);
  }
  const bool is_tight = !constructions.empty() && constructions[0].rows <= enough;
  Suite best = build_greedily(instance, families, is_tight ? constructions[0].build() : Suite{}, seed, stop);
  for (const Construction& construction : constructions) {
    if (count_of(best) <= enough || stop.due() || !is_greedy_pass_cheap(instance, families)) break;
    if (construction.rows >= count_of(best)) continue;
    Suite other = build_greedily(instance, families, construction.build(), seed, stop);
    if (other.size() < best.size()) best = std::move(other);
  }
  return best;
}

bool starts_from_core(const CoverProblem& problem) {
  if (!problem.core || !problem.effort.searches || !problem.instance.model().required_rows.empty()) return false;
  const int next_size = problem.sizes[problem.families[0].columns[problem.core->columns.size()]];
  return next_size <= std::max(2, problem.sizes[problem.core->columns[0]] / 2);
}

class FirstSuite : public StrategyOnInstance {
 public:
  using StrategyOnInstance::StrategyOnInstance;

  Findings advance(const Snapshot& best, Work /*budget*/, const Stop& stop) override {
    return {.suite = share(first_rows(instance_, problem_.families, best.enough(), seed_, stop), "greedy"),
            .resume = kNever};
  }
};

class AroundCore : public StrategyOnInstance {
 public:
  using StrategyOnInstance::StrategyOnInstance;

  Findings advance(const Snapshot& best, Work /*budget*/, const Stop& stop) override {
    const Family& core = *problem_.core;
    Suite rows = first_rows(instance_, {core}, best.enough(), seed_, stop);
    const tuning::WorkByTuples& rule = tuning::kWorkOnFirstCore;
    const Work work = as_work(std::clamp(rule.per_tuple * problem_.tuples, rule.least, rule.most));
    const Stop soon = stop.within(tuning::kShareOfTimeOnFirstCore * stop.seconds_left());
    if (auto smaller = LocalSearch(instance_, {core}, seed_).shrink(rows, best.enough(), work, soon))
      rows = std::move(*smaller);
    Suite partial(rows.size(), Row(instance_.model().size(), kFree));
    for (std::size_t row = 0; row < rows.size(); ++row) {
      for (const int column : core.columns) partial[row][column] = rows[row][column];
    }
    return {.suite = share(build_greedily(instance_, problem_.families, partial, seed_, stop), "greedy"),
            .core = share(std::move(rows), "greedy"),
            .resume = kNever};
  }
};

class Rotation : public StrategyOnInstance {
 public:
  using StrategyOnInstance::StrategyOnInstance;

  Findings advance(const Snapshot& best, Work /*budget*/, const Stop& stop) override {
    const Suite rows =
        rotational_rows(instance_.network(), problem_.core.value_or(problem_.families[0]), best.size(), seed_, stop);
    if (rows.empty()) return {.resume = kNever};
    return {.suite = share(build_greedily(instance_, problem_.families, rows, seed_, stop), "rotated rows"),
            .resume = kNever};
  }
};

}  // namespace

StrategyEntry first_suite_strategy() {
  const auto weight = [](const CoverProblem& problem, const Snapshot& /*best*/) {
    return starts_from_core(problem) ? 0.0 : 1.0;
  };
  return {"greedy", StrategyEntry::Aim::suite, weight, make_strategy<FirstSuite>};
}

StrategyEntry around_core_strategy() {
  const auto weight = [](const CoverProblem& problem, const Snapshot& /*best*/) {
    return starts_from_core(problem) ? 1.0 : 0.0;
  };
  return {"greedy around the core", StrategyEntry::Aim::suite, weight, make_strategy<AroundCore>};
}

StrategyEntry rotation_strategy() {
  const auto weight = [](const CoverProblem& problem, const Snapshot& best) {
    const bool suits = problem.may_search(best.suite) && !problem.families.empty() &&
                       problem.instance.model().required_rows.empty() &&
                       is_greedy_pass_cheap(problem.instance, problem.families);
    return suits ? 1.0 : 0.0;
  };
  return {"rotated rows", StrategyEntry::Aim::suite, weight, make_strategy<Rotation>};
}

}  // namespace covsat::solvers
