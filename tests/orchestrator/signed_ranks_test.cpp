#include "orchestrator/report/signed_ranks.hpp"

#include "tests/support/support.hpp"

namespace covsat::internal::tests {
namespace {

TEST(SignedRanks, SixOfOneSignAreTheFewestThatCount) {
  EXPECT_DOUBLE_EQ(test_signed_ranks({1, 2, 3, 4, 5, 0, 0}).p, 2.0 / 32);
  const auto six = test_signed_ranks({-1, -2, -3, -4, -5, -6});
  EXPECT_DOUBLE_EQ(six.p, 2.0 / 64);
  EXPECT_EQ(six.effect, -1);
  EXPECT_EQ(test_signed_ranks({0, 0}).p, 1);
}

TEST(SignedRanks, AgreesWithTryingEverySign) {
  Random random(1);
  for (int round = 0; round < 50; ++round) {
    std::vector<double> differences(1 + random.below(9));
    for (double& difference : differences) difference = (1 + random.below(4)) * (random.one_in(3) ? -1 : 1);
    const auto effect_of = [&](unsigned flips) {
      double signed_sum = 0;
      for (int one = 0; one < count_of(differences); ++one) {
        double rank = 0.5;
        for (const double other : differences) {
          const double gap = std::abs(differences[one]) - std::abs(other);
          rank += gap > 0 ? 1 : gap == 0 ? 0.5 : 0;
        }
        signed_sum += (differences[one] > 0) == ((flips >> one & 1U) == 0) ? rank : -rank;
      }
      return signed_sum / (count_of(differences) * (count_of(differences) + 1) / 2.0);
    };
    const unsigned ways = 1U << differences.size();
    double as_extreme = 0;
    for (unsigned flips = 0; flips < ways; ++flips)
      as_extreme += std::abs(effect_of(flips)) >= std::abs(effect_of(0)) ? 1 : 0;
    EXPECT_NEAR(test_signed_ranks(differences).p, as_extreme / ways, 1e-12);
    EXPECT_NEAR(test_signed_ranks(differences).effect, effect_of(0), 1e-12);
  }
}

}  // namespace
}  // namespace covsat::internal::tests
