#include "portfolio/search.hpp"

#include "bound/theorems.hpp"
#include "construct/rotation.hpp"
#include "coverage/bit_suite.hpp"
#include "support.hpp"
#include "tuples/allowed.hpp"
#include "tuples/bound.hpp"

namespace covsat::tests {
namespace {

Model uniform_model(const std::vector<std::pair<int, int>>& sizes_and_counts) {
  std::string sizes;
  int columns = 0;
  for (const auto& [size, count] : sizes_and_counts) {
    for (int column = 0; column < count; ++column, ++columns) sizes += fmt::format("{} ", size);
  }
  return model_of(fmt::format("2\n{}\n{}", columns, sizes));
}

JobResult solved(const Model& model, const Settings& settings) { return run_job(model, parse_settings(settings), {}); }
int size_of(const JobResult& result) { return count_of(result.suite.value().rows); }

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

TEST(Search, FindsTheOptimumAndNoBoundExceedsIt) {
  Random random(2);
  int proved = 0;
  constexpr int kRounds = 450;
  for (int round = 0; round < kRounds; ++round) {
    const RandomModel drawn = random_model(random, 16);
    const int strength = 1 + round % 3;
    const Exhaustive truth(drawn.model, strength);
    const JobResult result = solved(drawn.model, {{"strength", std::to_string(strength)}});
    for (const TracePoint& point : result.trace)
      ASSERT_LE(point.lower_bound, truth.optimum()) << drawn.text << strength;
    // A free cell of a required row may be best spent on a negative value, which the search does not try.
    const bool is_in_reach = drawn.model.required_rows.empty() || !drawn.model.has_negative_values();
    ASSERT_TRUE(size_of(result) == truth.optimum() || (!is_in_reach && !result.is_optimal)) << drawn.text << strength;
    proved += result.is_optimal ? 1 : 0;
  }
  EXPECT_GT(proved, kRounds * 9 / 10);
}

TEST(Search, EveryBuiltInSolverAgreesWithExhaustiveSearch) {
  Random random(3);
  for (int round = 0; round < 45; ++round) {
    const RandomModel drawn = random_model(random, 12);
    const int strength = 1 + round % 3;
    const int optimum = Exhaustive(drawn.model, strength).optimum();
    for (const BuiltInSolver& solver : built_in_solvers()) {
      const bool is_exact = solver.method == Method::calot || solver.method == Method::maxsat;
      const JobResult result = solved(drawn.model, {{"solver", solver.name},
                                                    {"strength", std::to_string(strength)},
                                                    {"quick", "true"},
                                                    {"tests", std::to_string(optimum + 2)},
                                                    {"seed", std::to_string(round % 4)},
                                                    {"whole-formula", round % 5 == 0 ? "true" : "false"}});
      SCOPED_TRACE(drawn.text + solver.name);
      ASSERT_LE(result.bound.tests, optimum);
      ASSERT_GE(size_of(result), optimum);
      ASSERT_TRUE(!is_exact || (result.is_optimal && result.attempt.outcome == Outcome::optimal));
      ASSERT_TRUE(!result.is_optimal || size_of(result) == optimum);
    }
  }
}

TEST(Search, PartialProblemsNeverClaimTooMuch) {
  Random random(4);
  for (int round = 0; round < 60; ++round) {
    const RandomModel drawn = random_model(random, 14);
    const Exhaustive truth(drawn.model, 2);
    const int tests = 1 + random.below(truth.optimum());
    const JobResult budget =
        solved(drawn.model,
               {{"problem", round % 2 == 0 ? "tn" : "can+tn"}, {"tests", std::to_string(tests)}, {"quick", "true"}});
    ASSERT_LE(size_of(budget), tests);
    ASSERT_TRUE(!budget.is_optimal || budget.suite.value().verdict.covered == truth.covered_by(tests)) << drawn.text;
    const JobResult share = solved(drawn.model, {{"ratio", "0.7"}, {"quick", "true"}});
    ASSERT_GE(share.suite.value().verdict.covered * 10, truth.allowed * 7);
    ASSERT_LE(share.bound.tests, truth.tests_for(Ratio::parse("0.7").of(truth.allowed))) << drawn.text;
  }
}

TEST(Search, ReachesTheTupleNumbersOfTheExample) {
  std::vector<std::int64_t> covered;
  for (int tests = 1; tests <= 8; ++tests) {
    covered.push_back(solved(example_model(), {{"problem", "tn"}, {"tests", std::to_string(tests)}, {"quick", "true"}})
                          .suite.value()
                          .verdict.covered);
  }
  EXPECT_THAT(covered, ElementsAre(6, 12, 18, 23, 27, 29, 31, 33));
}

TEST(Search, UsesAlgebraForUniformModels) {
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

TEST(Search, RotatesOneRowWhereNoFieldFits) {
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

TEST(Search, TheFirstSuiteAroundLargeColumnsBeatsTheGreedyOne) {
  const Model model = uniform_model({{6, 5}, {2, 40}});
  for (const char* strength : {"2", "3"}) {
    const JobResult searched = solved(model, {{"quick", "true"}, {"strength", strength}});
    const auto first =
        std::ranges::find_if(searched.trace, [](const TracePoint& point) { return point.tests.has_value(); });
    EXPECT_LT(first->tests.value(), size_of(solved(model, {{"solver", "greedy"}, {"strength", strength}})));
  }
}

TEST(Search, RulesBetweenLargeAndSmallColumnsLeaveTheBoundsTrue) {
  Random random(5);
  for (int round = 0; round < 25; ++round) {
    std::string text = "l0: 0, 1, 2\nl1: <l0>\nl2: <l0>\ns0: 0, 1\ns1: <s0>\ns2: <s0>\ns3: <s0>\n";
    for (int small = 0; small < 4; ++small) {
      const int large = random.below(3);
      text += fmt::format("[l{}] <> {} OR [s{}] = 0;\n", large, random.below(3), small);
    }
    const JobResult exact = solved(model_of(text), {{"solver", "calot"}, {"tests", "20"}});
    const JobResult searched = solved(model_of(text), {});
    ASSERT_TRUE(exact.is_optimal);
    ASSERT_EQ(size_of(searched), size_of(exact)) << text;
    ASSERT_LE(searched.bound.tests, size_of(exact)) << text;
  }
}

TEST(Search, TheoremsGiveTheKnownBounds) {
  const auto bound = [](const Model& model) {
    const Instance instance(model, 2);
    return bound_from_theorems(instance, instance.families()).tests;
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

TEST(Search, TheBoundBesideALargeColumnIsTheOptimumThatSatFinds) {
  for (const auto& [values, columns, rows] :
       std::vector<std::array<int, 3>>{{3, 4, 6}, {3, 5, 7}, {3, 6, 7}, {3, 7, 8}, {4, 8, 8}}) {
    const Model model = uniform_model({{values, 1}, {2, columns}});
    const Instance instance(model, 2);
    const JobResult exact = solved(model, {{"solver", "calot"}, {"tests", std::to_string(rows + 1)}});
    EXPECT_EQ(bound_from_theorems(instance, instance.families()).tests, rows) << values << " and 2^" << columns;
    EXPECT_EQ(size_of(exact), rows);
    EXPECT_TRUE(exact.is_optimal);
  }
  // One more column than nine rows have room for, unless a rule ties it to the large one.
  std::string text = "large: 0, 1, 2, 3\n";
  for (int column = 0; column < 13; ++column) text += fmt::format("b{}: 0, 1\n", column);
  const Instance free(model_of(text), 2);
  const Instance tied(model_of(text + "[large] <> 0 OR [b0] = 0;"), 2);
  EXPECT_EQ(bound_from_theorems(free, free.families()).tests, 10);
  EXPECT_EQ(bound_from_theorems(tied, tied.families()).tests, 9);
}

TEST(Search, ARowThatOnlyTheSatSolverMendsKeepsItsOtherCells) {
  std::string text =
      "u: 1, 2, 3, 4, 5\nv: <u>\nw: <u>\na: 0, 1\nx: <a>\ny: <a>\np: <a>\nq: <a>\n[a] = 0 OR [x] = 1 OR [y] = 1;\n";
  for (int signs = 0; signs < 4; ++signs)
    text += fmt::format("[a] = 0 OR [x] = 0 OR [p] = {} OR [q] = {};\n", signs / 2, signs % 2);
  const Instance instance(model_of(text), 2);
  for (int value = 0; value < 5; ++value) {
    Row near = instance.oracle().any_row();
    near[0] = value;
    EXPECT_EQ(instance.oracle().solve({}, near).value()[0], value);
  }
  for (int seed = 0; seed < 40; ++seed) {
    EXPECT_EQ(
        solved(instance.model(), {{"solver", "greedy"}, {"seed", std::to_string(seed)}}).suite.value().verdict.missing,
        0);
  }
}

TEST(Search, AnInterruptionAfterTheFirstSuiteKeepsIt) {
  std::atomic<bool> cancel = false;
  const JobResult result = run_job(uniform_model({{5, 12}}), parse_settings({{"strength", "3"}}),
                                   {&cancel, [&](const TracePoint& point) { cancel = point.tests.has_value(); }});
  EXPECT_TRUE(result.was_interrupted);
  EXPECT_EQ(result.suite.value().verdict.missing, 0);
}

TEST(Search, AModelWithNoAllowedTupleNeedsNoTest) {
  const Model model = model_of("a: 0, 1\nb: 0, 1\n$r: ok, ~bad\n[$r] <> \"ok\";");
  EXPECT_EQ(size_of(solved(model, {{"ratio", "0.5"}})), 0);
}

TEST(Search, ThreadsShareTheirBest) {
  const JobResult result = solved(uniform_model({{5, 4}, {4, 3}, {2, 30}}), {{"time-limit", "1"}, {"threads", "3"}});
  EXPECT_EQ(result.suite.value().verdict.missing, 0);
  EXPECT_LT(size_of(result), result.trace.at(1).tests.value());
}

TEST(Search, RowsComeInOrderOfNewCoverage) {
  const std::vector<std::int64_t> covered =
      solved(uniform_model({{5, 3}, {3, 6}}), {{"quick", "true"}}).suite.value().verdict.covered_after_row;
  for (std::size_t row = 2; row < covered.size(); ++row)
    EXPECT_LE(covered[row] - covered[row - 1], covered[row - 1] - covered[row - 2]);
}

TEST(Search, WeightsFillTheFreeCells) {
  const Suite rows = solved(model_of("a: 1,2,3,4,5,6,7,8\nb: <a>\nc: x (1000), y"), {}).suite.value().rows;
  EXPECT_EQ(rows.size(), 64U);
  EXPECT_GT(std::ranges::count(rows, 0, [](const Row& row) { return row[2]; }), 48);
}

using Findings = std::multimap<std::set<Symbol>, int>;

/// What a scan must report, found by trying every tuple on every row.
Findings scan_slowly(const RowIndex& rows, Symbol symbol, const Tuple& others, int strength) {
  std::vector<Tuple> tuples{{symbol}};
  for (const Symbol other : others) {
    for (std::size_t index = tuples.size(); index-- > 0;) {
      if (count_of(tuples[index]) < strength) tuples.emplace_back(Tuple(tuples[index])).push_back(other);
    }
  }
  Findings findings;
  for (const Tuple& tuple : tuples) {
    int holders = 0;
    for (int word = 0; word < rows.words(); ++word) holders += std::popcount(rows.holders(word, tuple));
    if (count_of(tuple) == strength && holders < 2)
      findings.emplace(std::set(tuple.begin(), tuple.end()), rows.first_holder(tuple));
  }
  return findings;
}

TEST(BitSuite, EveryInstructionSetCountsAlike) {
  struct Shape {
    int strength;
    int columns;
    int rows;
  };
  for (const Shape shape :
       {Shape{1, 9, 5}, {2, 300, 30}, {2, 20, 150}, {3, 150, 70}, {3, 70, 400}, {4, 18, 700}, {6, 9, 200}}) {
    const Instance instance(uniform_model({{7, shape.columns / 3}, {2, shape.columns - shape.columns / 3}}),
                            shape.strength);
    for (const Kernels& kernels : available_kernels()) {
      Random random(5);
      BitSuite bits(instance.network(), instance.families(), kernels);
      Tuple last;
      while (bits.rows() < shape.rows) {
        last = instance.holdings(instance.oracle().random_row(random));
        const int row = bits.add_row();
        for (const Symbol symbol : last) bits.put(row, symbol);
      }
      for (int round = 0; round < 3; ++round) {
        const Symbol symbol = round % 2 == 0 ? last.back() : last.front();
        std::erase(last, symbol);
        bits.take(shape.rows - 1, symbol);
        Findings found;
        bits.scan<true>(shape.rows - 1, symbol,
                        [&](Symbols tuple, int owner) { found.emplace(std::set(tuple.begin(), tuple.end()), owner); });
        ASSERT_TRUE(found == scan_slowly(bits.index(), symbol, last, shape.strength))
            << shape.strength << " " << shape.columns;
        ASSERT_EQ(bits.count_new(shape.rows - 1, symbol), std::ranges::count(found, -1, &Findings::value_type::second));
      }
    }
  }
}

TEST(AnswerCheck, RefusesWhatIsNoAnswer) {
  const Instance instance(example_model(), 2);
  const Suite good = solved(example_model(), {}).suite.value().rows;
  const auto refusal = [&](const Suite& suite) {
    return error_of([&] { check_answer(instance, {}, suite, RowOrder::as_built); });
  };
  EXPECT_EQ(refusal(good), "no error");
  EXPECT_THAT(refusal({good.begin() + 1, good.end()}), HasSubstr("of the 33 tuples needed"));
  Suite broken = good;
  broken.push_back({0, 0, 1, 0});
  EXPECT_THAT(refusal(broken), HasSubstr("row 9 breaks"));
}

}  // namespace
}  // namespace covsat::tests
