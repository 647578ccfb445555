// Strategies on their own. In a whole run local search reaches the optimum first, and would hide a false bound.
#include "solvers/portfolio/strategies.hpp"
#include "solvers/portfolio/search.hpp"
#include "tests/support/support.hpp"

namespace covsat::internal::tests {
namespace {

std::unique_ptr<Strategy> strategy_named(std::string_view name, const CoverProblem& problem) {
  return std::ranges::find(all_strategies(), name, &StrategyEntry::name)->make(problem, 1, {});
}

/// Drops rows from all the valid ones, in random order, for as long as the rest cover everything.
Suite some_complete_suite(const Model& model, int strength, Random& random) {
  Suite rows = valid_rows(model);
  random.shuffle(rows);
  const std::size_t tuples = tuples_in(model, rows, strength).size();
  for (std::size_t left = rows.size(); left-- > 0;) {
    Suite fewer = rows;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(left));
    if (tuples_in(model, fewer, strength).size() == tuples) rows = fewer;
  }
  return rows;
}

TEST(Strategies, RefutationEndsAtTheOptimum) {
  Random random(61);
  int raised = 0;
  for (int round = 0; round < 400; ++round) {
    const RandomModel drawn = random_model(random, 16);
    if (drawn.model.has_negative_values()) continue;
    const Instance instance(drawn.model, 2);
    const CoverProblem problem(instance, {}, find_largest_block(instance), full_toolbox());
    std::vector<Tuple> pinned = largest_block(instance);
    pinned.resize(std::min<std::size_t>(pinned.size(), 1 + round % 3));
    const Snapshot start{.suite = share(Suite(100), ""),
                         .clique = std::make_shared<const std::vector<Tuple>>(pinned),
                         .lower_bound = lower_bound_from(instance, pinned)};
    const Findings found = strategy_named("refutation", problem)->advance(start, 1'000'000'000, {});
    const int optimum = Exhaustive(drawn.model, 2).optimum();
    ASSERT_EQ(std::max(start.lower_bound, found.bound.tests), optimum) << drawn.text;
    ASSERT_EQ(count_of(found.suite->rows), optimum);
    raised += found.bound.tests > 0 ? 1 : 0;
  }
  EXPECT_GT(raised, 100);
}

TEST(Strategies, NoValidRowHoldsTwoTuplesOfAClique) {
  Random random(62);
  int grown = 0;
  for (int round = 0; round < 300; ++round) {
    RandomModel drawn = random_model(random, 40);
    if (drawn.model.has_negative_values()) continue;
    drawn.model.groups.clear();
    const Instance instance(drawn.model, 2);
    const CoverProblem problem(instance, {}, find_largest_block(instance), full_toolbox());
    const Snapshot start{.suite = share(some_complete_suite(drawn.model, 2, random), ""),
                         .clique = std::make_shared<const std::vector<Tuple>>(largest_block(instance))};
    const Clique clique = strategy_named("clique", problem)->advance(start, 1'000'000'000, {}).clique;
    for (const Row& row : valid_rows(drawn.model)) {
      const auto is_held = [&](Symbol symbol) {
        return row[instance.network().column_of(symbol)] == instance.network().value_of(symbol);
      };
      ASSERT_LE(std::ranges::count_if(*clique, [&](const Tuple& tuple) { return std::ranges::all_of(tuple, is_held); }),
                1)
          << drawn.text;
    }
    grown += clique->size() > start.clique->size() ? 1 : 0;
  }
  EXPECT_GT(grown, 10);
}

TEST(Strategies, ASkeletonIsExtendedToASuiteOfItsSize) {
  const Model model = uniform_model({{5, 4}, {2, 12}});
  const Instance instance(model, 2);
  const CoverProblem problem(instance, {}, find_largest_block(instance), full_toolbox());
  Suite skeleton = solved(uniform_model({{5, 4}}), {}).suite.value().rows;
  for (Row& row : skeleton) row.resize(model.size());
  Suite whole = solved(model, {{"quick", "true"}}).suite.value().rows;
  whole.resize(40, whole[0]);
  const Snapshot start{.suite = share(whole, ""), .skeleton = share(skeleton, "")};
  const Findings found = strategy_named("extension of the skeleton", problem)->advance(start, 1'000'000'000, {});
  ASSERT_TRUE(found.suite);
  EXPECT_EQ(found.suite->rows.size(), 25U);
  EXPECT_TRUE(verify(instance, found.suite->rows).is_complete());
}

TEST(Portfolio, KeepsBackTheTimeThatARehearsalAsksFor) {
  const Instance instance(uniform_model({{6, 7}}), 2);  // no bound reaches its size
  const Stop stop = Stop().within(20);
  Incumbent incumbent;
  int rehearsed_rows = 0;
  minimise(instance, until_deadline(), 0, incumbent, stop, [&](const Suite& first) {
    rehearsed_rows = count_of(first);
    return 20.0;
  });
  EXPECT_EQ(incumbent.size(), rehearsed_rows);
  EXPECT_FALSE(stop.due());
}

TEST(Portfolio, ARequiredRowThatCouldBeNegativeKeepsBoundsFromAddingUp) {
  Model model = model_of("a: 0, ~1\nb: 0");
  model.required_rows = {{{kFree, 0}, {}}, {{kFree, 0}, {}}};
  EXPECT_EQ(solved(model, {}).bound.tests, 2);  // one required row can take each value
}

}  // namespace
}  // namespace covsat::internal::tests
