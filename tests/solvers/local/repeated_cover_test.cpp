#include "tests/support/support.hpp"

namespace covsat::internal::tests {
namespace {

JobResult solved_with_index(const Model& model, int strength, int index) {
  return solved(model, {{"strength", std::to_string(strength)}, {"index", std::to_string(index)}, {"quick", "true"}});
}

TEST(Index, EveryTupleIsInSoManyDifferentTestsOrInAllThereAre) {
  Random random(51);
  for (int round = 0; round < 240; ++round) {
    const RandomModel drawn = random_model(random, 40);
    const int strength = 1 + round % 3;
    const int index = 2 + round / 3 % 4;
    const auto held =
        holders_of_tuples(drawn.model, rows_of(solved_with_index(drawn.model, strength, index)), strength);
    for (const auto& [tuple, possible] : holders_of_tuples(drawn.model, valid_rows(drawn.model), strength))
      ASSERT_GE(held.at(tuple), std::min(index, possible)) << drawn.text << strength << " " << index;
  }
}

TEST(Index, TheSuiteIsTheOptimumOnSmallModelsAndNoBoundExceedsIt) {
  Random random(52);
  for (int round = 0; round < 60; ++round) {
    RandomModel drawn = random_model(random, 9);
    drawn.model.groups.clear();
    drawn.model.required_rows.clear();
    const int strength = 1 + round % 2;
    const Suite valid = valid_rows(drawn.model);
    const auto possible = holders_of_tuples(drawn.model, valid, strength);
    int optimum = count_of(valid);
    for (Word chosen = 0; chosen < bit_of(count_of(valid)); ++chosen) {
      Suite rows;
      for_each_bit(chosen, 0, [&](int row) { rows.push_back(valid[row]); });
      auto held = holders_of_tuples(drawn.model, rows, strength);
      if (std::ranges::all_of(possible,
                              [&](const auto& tuple) { return held[tuple.first] >= std::min(2, tuple.second); }))
        optimum = std::min(optimum, count_of(rows));
    }
    const JobResult result = solved_with_index(drawn.model, strength, 2);
    ASSERT_LE(result.bound.tests, optimum) << drawn.text << strength;
    ASSERT_EQ(size_of(result), optimum) << drawn.text << strength;
  }
}

TEST(Index, TakesFewerTestsThanRepeatingASuite) {
  const JobResult result = solved(uniform_model({{3, 7}}), {{"index", "2"}});
  EXPECT_EQ(result.bound.tests, 18);
  EXPECT_LE(size_of(result), 22);  // index 1 needs 12
}

}  // namespace
}  // namespace covsat::internal::tests
