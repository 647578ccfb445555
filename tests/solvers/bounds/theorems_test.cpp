#include "solvers/bounds/theorems.hpp"
#include "tests/support/support.hpp"

namespace covsat::internal::tests {
namespace {

TEST(Bounds, TheoremsGiveTheKnownBounds) {
  const auto bound = [](const Model& model) {
    const Instance instance(model, 2);
    return bound_from_theorems(instance, instance.relations()).tests;
  };
  for (const auto& [columns, rows] :
       std::map<int, int>{{3, 4}, {4, 5}, {5, 6}, {10, 6}, {11, 7}, {35, 8}, {36, 9}, {126, 10}}) {
    EXPECT_EQ(bound(uniform_model({{2, columns}})), rows);
  }
  EXPECT_EQ(bound(uniform_model({{3, 5}})), 10);
  EXPECT_LE(bound(uniform_model({{3, 4}})), 9);
  EXPECT_EQ(bound(uniform_model({{6, 4}})), 37);
  EXPECT_LE(bound(uniform_model({{6, 3}})), 36);
  EXPECT_LE(bound(model_of("a: 0,1,2,3,4,5\nb: <a>\nc: <a>\nd: <a>\n[c] = [d];")), 36);
}

TEST(Bounds, TheBoundBesideALargeColumnIsTheOptimumThatSatFinds) {
  for (const auto& [values, columns, rows] :
       std::vector<std::array<int, 3>>{{3, 4, 6}, {3, 5, 7}, {3, 6, 7}, {3, 7, 8}, {4, 8, 8}}) {
    const Model model = uniform_model({{values, 1}, {2, columns}});
    const Instance instance(model, 2);
    const JobResult exact = solved(model, {{"solver", "calot"}, {"tests", std::to_string(rows + 1)}});
    EXPECT_EQ(bound_from_theorems(instance, instance.relations()).tests, rows) << values << " and 2^" << columns;
    EXPECT_EQ(size_of(exact), rows);
    EXPECT_TRUE(exact.is_optimal);
  }
  // One more column than nine rows have room for, unless a rule ties it to the large one.
  std::string text = "large: 0, 1, 2, 3\n";
  for (int column = 0; column < 13; ++column) text += fmt::format("b{}: 0, 1\n", column);
  const Instance free(model_of(text), 2);
  const Instance tied(model_of(text + "[large] <> 0 OR [b0] = 0;"), 2);
  EXPECT_EQ(bound_from_theorems(free, free.relations()).tests, 10);
  EXPECT_EQ(bound_from_theorems(tied, tied.relations()).tests, 9);
}

}  // namespace
}  // namespace covsat::internal::tests
