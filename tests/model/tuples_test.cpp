#include "model/tuples/allowed.hpp"
#include "model/tuples/bound.hpp"
#include "tests/support/support.hpp"

namespace covsat::internal::tests {
namespace {

TEST(Tuples, AgreeWithExhaustiveSearch) {
  Random random(1);
  for (int round = 0; round < 600; ++round) {
    const RandomModel drawn = random_model(random, 12);
    const int strength = 1 + round % 3;
    const Exhaustive truth(drawn.model, strength);
    const Instance instance(drawn.model, strength);
    const TupleCounts counts = count_allowed(instance);
    ASSERT_EQ(counts.allowed, truth.allowed) << drawn.text << strength;
    ASSERT_EQ(counts.forbidden, truth.forbidden) << drawn.text << strength;
    ASSERT_EQ(list_tuples(instance, false).size(), truth.allowed);
  }
}

TEST(Tuples, TheExampleHasThePapersFigures) {
  const Instance instance(example_model(), 2);
  EXPECT_EQ(valid_rows(instance.model()).size(), 19U);
  EXPECT_EQ(count_allowed(instance).allowed, 33);
  EXPECT_EQ(count_allowed(instance).forbidden, 4);
  EXPECT_EQ(largest_block(instance).size(), 7U);
  EXPECT_THAT(Exhaustive(instance.model(), 2).most_covered, ElementsAre(0, 6, 12, 18, 23, 27, 29, 31, 33));
}

TEST(Tuples, AreCountedAlikeOnAnyThreads) {
  const Instance instance(model_of(numbered_parameters(14, 6) + "[p0] <> 0 OR [p1] <> 0;"), 4);
  const std::int64_t forbidden = 66 * 36;  // two of the other twelve parameters, with any values
  for (const int threads : {1, 3}) {
    EXPECT_EQ(count_allowed(instance, {}, threads).forbidden, forbidden);
    EXPECT_EQ(count_allowed(instance, {}, threads).allowed, 1001 * 1296 - forbidden);
  }
}

TEST(Tuples, OnlyLiveValuesCountAgainstTheLimits) {
  const std::string parameters = numbered_parameters(30, 16);
  std::string rules;
  for (int column = 0; column < 30; ++column) rules += fmt::format("[p{}] <= {};\n", column, column == 0 ? 1 : 0);
  EXPECT_THAT(error_of([&] { Instance(model_of(parameters), 6); }), HasSubstr("the job is too big"));
  const JobResult result = solved(model_of(parameters + rules), {{"strength", "6"}});
  EXPECT_EQ(size_of(result), 2);
  EXPECT_EQ(result.suite.value().verdict.covered, 593'775 + 118'755);  // C(30, 6) + C(29, 5)
}

}  // namespace
}  // namespace covsat::internal::tests
