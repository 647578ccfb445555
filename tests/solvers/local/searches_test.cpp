#include "tests/solvers/strategy_support.hpp"

namespace covsat::internal::tests {
namespace {

TEST(Skeleton, IsExtendedToASuiteOfItsSize) {
  const Model model = uniform_model({{5, 4}, {2, 12}});
  const Instance instance(model, 2);
  Suite skeleton = rows_of(solved(uniform_model({{5, 4}}), {}));
  for (Row& row : skeleton) row.resize(model.size());
  Suite whole = rows_of(solved(model, {{"quick", "true"}}));
  whole.resize(40, whole[0]);
  const Snapshot start{.suite = share(whole, ""), .skeleton = share(skeleton, "")};
  const Findings found = one_turn("extension of the skeleton", instance, start);
  ASSERT_TRUE(found.suite);
  EXPECT_EQ(found.suite->rows.size(), 25U);
  EXPECT_TRUE(verify(instance, found.suite->rows).is_complete());
}

TEST(Rebuilding, ShrinksAllValidRowsToACompleteSuite) {
  Random random(83);
  for (int round = 0; round < 12; ++round) {
    const int strength = 1 + round % 3;
    const Instance instance(random_product_line(random, 8, 0), strength);
    const Suite all = valid_rows(instance.model());
    const Findings found = one_turn("rebuilding with SAT", instance, snapshot_of(instance, all), 100'000'000);
    ASSERT_TRUE(found.suite);
    EXPECT_EQ(tuples_in(instance.model(), found.suite->rows, strength), tuples_in(instance.model(), all, strength));
  }
}

}  // namespace
}  // namespace covsat::internal::tests
