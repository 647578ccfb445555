#include "solvers/portfolio/reduction.hpp"

#include "tests/solvers/strategy_support.hpp"

namespace covsat::internal::tests {
namespace {

TEST(Reduction, KeepsTheTuplesAndRestoresValidRows) {
  Random random(82);
  for (int round = 0; round < 20; ++round) {
    const Instance whole(random_product_line(random, 9, 40), 2);
    const std::optional<Reduction> reduction = Reduction::of(whole, {});
    ASSERT_LT(reduction.value().instance().model().size(), 20);
    EXPECT_TRUE(verify(whole, reduction->restore(valid_rows(reduction->instance().model()))).is_complete());
    const JobResult result = run_job(whole.model(), parse_settings({{"quick", "true"}}), {.certifies = true});
    EXPECT_EQ(result.certificate.value().lower_bound, result.bound.tests);
  }
}

}  // namespace
}  // namespace covsat::internal::tests
