#include "tests/solvers/strategy_support.hpp"

namespace covsat::internal::tests {
namespace {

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

TEST(Refutation, EndsAtTheOptimum) {
  Random random(61);
  int raised = 0;
  for (int round = 0; round < 400; ++round) {
    const RandomModel drawn = random_model(random, 16);
    if (drawn.model.has_negative_values()) continue;
    const Instance instance(drawn.model, 2);
    std::vector<Tuple> pinned = largest_block(instance);
    pinned.resize(std::min<std::size_t>(pinned.size(), 1 + round % 3));
    const Snapshot start{.suite = share(Suite(100), ""),
                         .clique = std::make_shared<const std::vector<Tuple>>(pinned),
                         .lower_bound = lower_bound_from(instance, pinned)};
    const Findings found = one_turn("refutation", instance, start);
    const int optimum = Exhaustive(drawn.model, 2).optimum();
    ASSERT_EQ(std::max(start.lower_bound, found.bound.tests), optimum) << drawn.text;
    ASSERT_EQ(count_of(found.suite->rows), optimum);
    raised += found.bound.tests > 0 ? 1 : 0;
  }
  EXPECT_GT(raised, 100);
}

TEST(Clique, HasNoTwoTuplesThatOneValidRowHolds) {
  Random random(62);
  int grown = 0;
  for (int round = 0; round < 300; ++round) {
    RandomModel drawn = random_model(random, 40);
    if (drawn.model.has_negative_values()) continue;
    drawn.model.groups.clear();
    const Instance instance(drawn.model, 2);
    const Snapshot start = snapshot_of(instance, some_complete_suite(drawn.model, 2, random));
    const Clique clique = one_turn("clique", instance, start).clique;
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

TEST(Lifting, AddsTheBoundsBesideEachValue) {
  // Beside p = 0 five binary columns need 6 rows, and beside p = 1 the four that are left need 5.
  const Instance instance(model_of("p: 0, 1, 2\na: 0, 1\nb: <a>\nc: <a>\nd: <a>\ne: <a>\n[p] <> 1 OR [e] = 0;"), 3);
  EXPECT_EQ(one_turn("smaller problems", instance, snapshot_of(instance, valid_rows(instance.model()))).bound.tests,
            6 + 5 + 6);
}

int theorem_bound(const Model& model) { return one_turn("theorems", Instance(model, 2), {}).bound.tests; }

TEST(Bounds, TheoremsGiveTheKnownBounds) {
  for (const auto& [columns, rows] :
       std::map<int, int>{{3, 4}, {4, 5}, {5, 6}, {10, 6}, {11, 7}, {35, 8}, {36, 9}, {126, 10}}) {
    EXPECT_EQ(theorem_bound(uniform_model({{2, columns}})), rows);
  }
  EXPECT_EQ(theorem_bound(uniform_model({{3, 5}})), 10);
  EXPECT_LE(theorem_bound(uniform_model({{3, 4}})), 9);
  EXPECT_EQ(theorem_bound(uniform_model({{6, 4}})), 37);
  EXPECT_LE(theorem_bound(uniform_model({{6, 3}})), 36);
  EXPECT_LE(theorem_bound(model_of("a: 0,1,2,3,4,5\nb: <a>\nc: <a>\nd: <a>\n[c] = [d];")), 36);
  EXPECT_LE(theorem_bound(model_of("a: 0,1,2,3,4,5\nb: <a>\nc: <a>\nd: <a>\n[c] <> [d];")), 36);
}

TEST(Bounds, TheBoundBesideALargeColumnIsTheOptimumThatSatFinds) {
  for (const auto& [values, columns, rows] :
       std::vector<std::array<int, 3>>{{3, 4, 6}, {3, 5, 7}, {3, 6, 7}, {3, 7, 8}, {4, 8, 8}}) {
    const Model model = uniform_model({{values, 1}, {2, columns}});
    const JobResult exact = solved(model, {{"solver", "calot"}, {"tests", std::to_string(rows + 1)}});
    EXPECT_EQ(theorem_bound(model), rows) << values << " and 2^" << columns;
    EXPECT_EQ(size_of(exact), rows);
    EXPECT_TRUE(exact.is_optimal);
  }
  // One more column than nine rows have room for, unless a rule ties it to the large one.
  std::string text = "large: 0, 1, 2, 3\n";
  for (int column = 0; column < 13; ++column) text += fmt::format("b{}: 0, 1\n", column);
  EXPECT_EQ(theorem_bound(model_of(text)), 10);
  EXPECT_EQ(theorem_bound(model_of(text + "[large] <> 0 OR [b0] = 0;")), 9);
}

}  // namespace
}  // namespace covsat::internal::tests
