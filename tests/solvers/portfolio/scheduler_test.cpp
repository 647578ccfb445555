#include "solvers/portfolio/scheduler.hpp"
#include "tests/support/support.hpp"

namespace covsat::internal::tests {
namespace {

using Advance = std::function<Findings(const Snapshot&, Work, const Stop&)>;

/// Strategies that do what a test says, with suites of empty rows.
std::array<Advance, 3> scripts;

template <int Number>
struct Scripted : Strategy {
  using Strategy::Strategy;
  Findings advance(const Snapshot& best, Work allowance, const Stop& stop) override {
    return scripts[Number](best, allowance, stop);
  }
};

SharedSuite suite_of(int rows, const std::string& origin = "") { return share(Suite(rows), origin); }

/// The first script builds a suite of 1,000 rows, and the two others go on from there.
SharedSuite run_scripts(const Effort& effort, Advance first, Advance second, const Stop& stop = {}) {
  const auto always = [](const CoverProblem& /*problem*/, const Snapshot& /*best*/) { return 1.0; };
  const auto later = [](const CoverProblem& /*problem*/, const Snapshot& best) { return best.suite ? 1.0 : 0.0; };
  const std::vector<StrategyEntry> entries{{"start", StrategyEntry::Aim::suite, always, make_strategy<Scripted<0>>},
                                           {"first", StrategyEntry::Aim::suite, later, make_strategy<Scripted<1>>},
                                           {"second", StrategyEntry::Aim::suite, later, make_strategy<Scripted<2>>}};
  scripts = {[](const Snapshot& /*best*/, Work /*allowance*/, const Stop& /*stop*/) {
               return Findings{.suite = suite_of(1000), .resume = Findings::Resume::never};
             },
             std::move(first), std::move(second)};
  const Instance instance(example_model(), 2);
  const CoverProblem problem(instance, effort, find_largest_block(instance), full_toolbox());
  Incumbent incumbent;
  incumbent.raise({900, "given"});
  Scheduler(problem, entries, 0, {}, incumbent, stop).run(stop);
  return incumbent.best();
}

/// Takes a row off the best suite, but only when its size is odd, or only when it is even.
Advance shrinks_when(int parity) {
  return [parity](const Snapshot& best, Work allowance, const Stop& /*stop*/) {
    return Findings{.suite = best.size() % 2 == parity ? suite_of(best.size() - 1) : nullptr, .spent = allowance};
  };
}

Findings idles(const Snapshot& /*best*/, Work allowance, const Stop& /*stop*/) { return {.spent = allowance}; }

TEST(SchedulerThreads, ShareTheirBest) {
  // Neither gets past one row without the other.
  for (const std::optional<Work> work : {std::optional<Work>(1e12), std::optional<Work>()})
    EXPECT_EQ(run_scripts({.work = work, .threads = 3}, shrinks_when(0), shrinks_when(1))->rows.size(), 900U);
  EXPECT_EQ(run_scripts({.work = 1e9, .threads = 3}, shrinks_when(0), idles)->rows.size(), 999U);
}

TEST(SchedulerThreads, RunStrategiesAtTheSameTime) {
  std::atomic<int> inside = 0;
  std::atomic<bool> have_met = false;
  const auto meets = [&](const Snapshot& /*best*/, Work allowance, const Stop& /*stop*/) {
    if (++inside == 2) have_met = true;
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
    --inside;
    return Findings{.suite = have_met ? suite_of(900) : nullptr, .spent = allowance};
  };
  EXPECT_EQ(run_scripts({.work = 1e11, .threads = 2}, meets, meets)->rows.size(), 900U);
}

TEST(SchedulerThreads, GiveEachStrategyTheSameTurnsHoweverLongTheyTake) {
  const auto history = [](int threads) {
    std::array<std::string, 2> turns;
    std::array randoms{Random(1), Random(2)};
    const auto script = [&](int number) -> Advance {
      return [&, number](const Snapshot& best, Work allowance, const Stop& /*stop*/) {
        turns[number] += fmt::format("{} {},", best.size(), allowance);
        std::this_thread::sleep_for(std::chrono::microseconds(std::hash<std::string>{}(turns[number]) / threads % 500));
        return Findings{.suite = suite_of(best.size() - randoms[number].below(2), turns[number]),
                        .spent = allowance * (1 + randoms[number].below(3))};
      };
    };
    return run_scripts({.work = 1e9, .threads = threads}, script(0), script(1))->origin;
  };
  const std::string alone = history(1);
  EXPECT_GT(std::ranges::count(alone, ','), 10);
  EXPECT_EQ(history(2), alone);
  EXPECT_EQ(history(5), alone);
}

TEST(Scheduler, GivesMoreToWhatGainsAndSomeToAll) {
  std::array<Work, 2> spent{};
  run_scripts(
      {.work = 2e9},
      [&](const Snapshot& best, Work allowance, const Stop& /*stop*/) {
        spent[0] += allowance;
        return Findings{.suite = suite_of(std::max(901, best.size() - 1)), .spent = allowance};
      },
      [&](const Snapshot& /*best*/, Work allowance, const Stop& /*stop*/) {
        spent[1] += allowance;
        return Findings{.spent = allowance};
      });
  EXPECT_GT(spent[0], 2 * spent[1]);
  EXPECT_LT(spent[0], 20 * spent[1]);
  EXPECT_NEAR(spent[0] + spent[1], 2e9, 1e8);
}

TEST(Scheduler, SavesUpForWorkThatCannotBeSplit) {
  const auto needing = [](Work amount) -> Advance {
    return [amount](const Snapshot& /*best*/, Work allowance, const Stop& /*stop*/) {
      return allowance < amount ? Findings::wait_for(amount) : Findings{.suite = suite_of(900), .spent = amount};
    };
  };
  EXPECT_EQ(run_scripts({.work = 1e9}, needing(2e8), idles)->rows.size(), 900U);
  EXPECT_EQ(run_scripts({.work = 1e9}, needing(2e9), idles)->rows.size(), 1000U);
}

TEST(Scheduler, EndsWhenItsPatienceDoes) {
  Work spent = 0;
  const auto counts = [&](const Snapshot& /*best*/, Work allowance, const Stop& /*stop*/) {
    spent += allowance;
    return Findings{.spent = allowance};
  };
  run_scripts({.work = 1e10, .patience = 100'000'000}, counts, counts);
  EXPECT_NEAR(spent, 2e8, 4e7);
}

TEST(SchedulerThreads, CutShortATurnThatIgnoresTheDeadline) {
  const auto never_ends = [](const Snapshot& /*best*/, Work /*allowance*/, const Stop& stop) -> Findings {
    while (true) stop.without_deadline().throw_if_cancelled();
  };
  EXPECT_EQ(run_scripts({.threads = 2}, never_ends, never_ends, Stop().within(0.2))->rows.size(), 1000U);
}

TEST(SchedulerThreads, PassOnAFailure) {
  const auto fails = [](const Snapshot& /*best*/, Work allowance, const Stop& /*stop*/) -> Findings {
    if (allowance > 2'000'000) throw Error(Fault::internal, "broken");
    return {.spent = allowance};
  };
  EXPECT_EQ(error_of([&] { run_scripts({.work = 1e10, .threads = 2}, idles, fails); }), "broken");
}

TEST(PortfolioThreads, EndAtADeadlineWithACompleteSuite) {
  const Model model = uniform_model({{5, 5}, {2, 12}});
  const JobResult result = solved(model, {{"strength", "3"}, {"time-limit", "1"}, {"threads", "4"}});
  EXPECT_EQ(count_of(tuples_in(model, rows_of(result), 3)), count_tuples(model, relations_of(model, 3)));
}

TEST(PortfolioThreads, GiveTheSameSuite) {
  const Model with_rules = model_of("a: 1,2,3,4,5,6\nb: <a>\nc: <a>\nd: <a>\ne: 1,2,3,~4\nf: <e>\n[a] + [b] < 11;");
  const std::vector<std::pair<Model, Settings>> jobs{
      {uniform_model({{5, 4}, {4, 3}, {2, 30}}), {{"quick", "true"}, {"strength", "3"}}},
      {uniform_model({{6, 3}, {5, 5}, {3, 7}}), {{"quick", "true"}, {"strength", "4"}}},
      {uniform_model({{3, 12}}), {{"quick", "true"}, {"strength", "4"}}},
      {with_rules, {}}};
  for (auto [model, settings] : jobs) {
    settings["threads"] = "1";
    const JobResult alone = solved(model, settings);
    for (const char* threads : {"2", "7"}) {
      settings["threads"] = threads;
      const JobResult shared = solved(model, settings);
      EXPECT_TRUE(rows_of(shared) == rows_of(alone)) << threads;
      EXPECT_EQ(shared.bound.argument, alone.bound.argument);
    }
  }
}

}  // namespace
}  // namespace covsat::internal::tests
