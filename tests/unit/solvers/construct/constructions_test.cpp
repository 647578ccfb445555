#include "construct/rotation.hpp"
#include "support.hpp"

namespace covsat::tests {
namespace {

TEST(Constructions, UsesAlgebraForUniformModels) {
  const auto size = [](int values, int columns, const std::string& strength) {
    return size_of(solved(uniform_model({{values, columns}}), {{"solver", "greedy"}, {"strength", strength}}));
  };
  for (const int order : {2, 3, 4, 5, 7, 8, 9, 16, 25, 27}) EXPECT_EQ(size(order, order + 1, "2"), order * order);
  EXPECT_EQ(size(5, 6, "3"), 125);
  EXPECT_EQ(size(4, 6, "3"), 64);
  EXPECT_EQ(size(5, 6, "4"), 625);
  EXPECT_EQ(size(6, 4, "3"), 216);
  EXPECT_EQ(size(7, 56, "2"), 91);
  // Products of two and of three arrays, each with as many columns as it can hold.
  EXPECT_EQ(size(4, 24, "2"), 28);
  EXPECT_EQ(size(7, 63, "2"), 91);
  EXPECT_EQ(size(4, 112, "2"), 40);
  EXPECT_EQ(size(5, 200, "2"), 65);
}

TEST(Constructions, RotatesOneRowWhereNoFieldFits) {
  const auto size = [](const Model& model) { return size_of(solved(model, {{"quick", "true"}})); };
  EXPECT_LE(size(uniform_model({{8, 11}})), 11 * 7 + 1);
  EXPECT_LE(size(uniform_model({{10, 17}})), 17 * 9 + 1);
  EXPECT_LE(size(uniform_model({{10, 17}, {2, 30}})), 17 * 9 + 1);
}

TEST(Rotation, LeavesOnlyPairsOfFixedValuesUncovered) {
  for (const auto& [values, columns, to_beat, fixed] : {std::array{6, 9, 47, 1}, {9, 18, 140, 2}, {10, 23, 180, 3}}) {
    const Instance instance(uniform_model({{values, columns}}), 2);
    const Suite rows = rotational_rows(instance.network(), instance.families()[0], to_beat, 1, {});
    const int turning = values - fixed;
    ASSERT_EQ(count_of(rows), columns * turning);
    std::set<std::array<int, 4>> pairs;
    for (const Row& row : rows) {
      for (int right = 1; right < columns; ++right) {
        for (int left = 0; left < right; ++left) {
          if (std::min(row[left], row[right]) < turning) pairs.insert({left, right, row[left], row[right]});
        }
      }
    }
    EXPECT_EQ(count_of(pairs), columns * (columns - 1) / 2 * (values * values - fixed * fixed));
  }
}

TEST(Constructions, TheFirstSuiteAroundLargeColumnsBeatsTheGreedyOne) {
  const Model model = uniform_model({{6, 5}, {2, 40}});
  for (const char* strength : {"2", "3"}) {
    const JobResult searched = solved(model, {{"quick", "true"}, {"strength", strength}});
    const auto first =
        std::ranges::find_if(searched.trace, [](const TracePoint& point) { return point.tests.has_value(); });
    EXPECT_LT(first->tests.value(), size_of(solved(model, {{"solver", "greedy"}, {"strength", strength}})));
  }
}

}  // namespace
}  // namespace covsat::tests
