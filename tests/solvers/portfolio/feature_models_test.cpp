// The methods for models with many rules, each against exhaustive search.
#include "solvers/greedy/pair_packer.hpp"
#include "solvers/portfolio/reduction.hpp"
#include "solvers/portfolio/strategies.hpp"
#include "tests/support/support.hpp"

namespace covsat::internal::tests {
namespace {

/// Random clauses of two or three literals on `features`, and `copies` auxiliary variables that each follow from two.
Model random_product_line(Random& random, int features, int copies) {
  std::string clauses;
  std::string names;
  int count = 0;
  const auto literal = [&] { return (1 + random.below(features)) * (random.one_in(2) ? 1 : -1); };
  for (; count < 2 * features; ++count)  // all false is valid
    clauses += fmt::format("-{} {} {} 0\n", 1 + random.below(features), literal(), literal());
  for (int copy = features + 1; copy <= features + copies; ++copy, count += 3) {
    const int first = literal();
    const int second = literal();
    clauses += fmt::format("-{0} {1} 0\n-{0} {2} 0\n{0} {3} {4} 0\n", copy, first, second, -first, -second);
    names += fmt::format("c {}$ helper{}\n", copy, copy);
  }
  return model_of(fmt::format("{}p cnf {} {}\n{}", names, features + copies, count, clauses),
                  {.dimacs_auxiliary = true});
}

TEST(Packing, CoversExactlyTheAllowedPairs) {
  Random random(81);
  for (int round = 0; round < 200; ++round) {
    const Model model = round % 2 == 0 ? random_product_line(random, 10, 0) : random_model(random, 60).model;
    if (model.has_negative_values() || !model.groups.empty()) continue;
    const Instance instance(model, 2);
    const Suite rows = PairPacker(instance, instance.relations()[0], round).pack_all({}, {});
    for (const Row& row : rows) ASSERT_THAT(broken_constraints(model, row), ElementsAre());
    ASSERT_EQ(tuples_in(model, rows, 2), tuples_in(model, valid_rows(model), 2));
  }
}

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

Findings advance_alone(std::string_view name, const Instance& instance, const Suite& rows, Work work) {
  const CoverProblem problem(instance, {}, find_largest_block(instance), full_toolbox());
  const Snapshot start{.suite = share(rows, ""),
                       .clique = std::make_shared<const std::vector<Tuple>>(largest_block(instance))};
  return std::ranges::find(all_strategies(), name, &StrategyEntry::name)
      ->make(problem, 1, {})
      ->advance(start, work, {});
}

TEST(Rebuilding, ShrinksAllValidRowsToACompleteSuite) {
  Random random(83);
  for (int round = 0; round < 12; ++round) {
    const int strength = 1 + round % 3;
    const Instance instance(random_product_line(random, 8, 0), strength);
    const Suite all = valid_rows(instance.model());
    const Findings found = advance_alone("rebuilding with SAT", instance, all, 100'000'000);
    ASSERT_TRUE(found.suite);
    EXPECT_EQ(tuples_in(instance.model(), found.suite->rows, strength), tuples_in(instance.model(), all, strength));
  }
}

TEST(Lifting, AddsTheBoundsBesideEachValue) {
  // Beside p = 0 five binary columns need 6 rows, and beside p = 1 the four that are left need 5.
  const Instance instance(model_of("p: 0, 1, 2\na: 0, 1\nb: <a>\nc: <a>\nd: <a>\ne: <a>\n[p] <> 1 OR [e] = 0;"), 3);
  EXPECT_EQ(advance_alone("smaller problems", instance, valid_rows(instance.model()), 1'000'000'000).bound.tests,
            6 + 5 + 6);
}

/// The fewest valid rows that hold every pair of values that are not blank.
int optimum_without_blanks(const Model& model, int strength) {
  std::vector<std::set<std::vector<Cell>>> covers;
  std::set<std::vector<Cell>> all;
  for (const Row& row : valid_rows(model)) {
    std::erase_if(covers.emplace_back(tuples_in(model, {row}, strength)), [&](const std::vector<Cell>& tuple) {
      return std::ranges::any_of(tuple,
                                 [&](Cell cell) { return model.parameters[cell.first].values[cell.second].is_blank; });
    });
    all.insert(covers.back().begin(), covers.back().end());
  }
  const std::function<bool(const std::set<std::vector<Cell>>&, int)> fits = [&](const auto& left, int rows) {
    return left.empty() || (rows > 0 && std::ranges::any_of(covers, [&](const auto& cover) {
                              if (!cover.contains(*left.begin())) return false;
                              std::set<std::vector<Cell>> rest;
                              std::ranges::set_difference(left, cover, std::inserter(rest, rest.end()));
                              return fits(rest, rows - 1);
                            }));
  };
  int rows = 1;
  while (!fits(all, rows)) ++rows;
  return rows;
}

TEST(ConditionalParameters, NeedNoTupleWithABlank) {
  Random random(84);
  for (int round = 0; round < 12; ++round) {
    const Model model =
        model_of(fmt::format("parameters:\n  a: [0, 1]\n  b: [0, 1]\n  c: {{values: [0, 1], when: a == {} {} b == "
                             "1}}\n  d: {{values: [0, 1], when: {} != 0}}\n",
                             random.below(2), random.one_in(2) ? "&&" : "||", std::string(1, "abc"[random.below(3)])));
    const int strength = 2 + round % 2;
    const int optimum = optimum_without_blanks(model, strength);
    for (const char* solver : {"auto", "calot"}) {
      const JobResult result = run_job(
          model, parse_settings({{"strength", std::to_string(strength)}, {"solver", solver}}), {.certifies = true});
      ASSERT_EQ(size_of(result), optimum) << round << solver;
      ASSERT_EQ(result.certificate.value().lower_bound, optimum) << round << solver;
    }
    EXPECT_LE(solved(model, {{"index", "2"}}).bound.tests, 2 * optimum_without_blanks(model, 2));
  }
}

}  // namespace
}  // namespace covsat::internal::tests
