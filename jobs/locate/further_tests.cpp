#include "jobs/locate/further_tests.hpp"

#include "jobs/locate/composer.hpp"
#include "jobs/locate/large_suspects.hpp"

namespace covsat::internal {
namespace {

using Lineup = std::vector<Symbols>;  // suspects that no test so far tells apart

/// Two failures are taken for more than chance. Where many tests are flaky it takes more: so many that chance would
/// give them in a row once in 200 times.
int failures_beyond_chance(const Evidence& evidence) {
  constexpr int kMost = 6;
  constexpr int kPassesGranted = 20;  // so that one flaky test in a small suite is not taken for the rule
  const double share = static_cast<double>(count_bits(evidence.flaky)) / (count_of(evidence.passing) + kPassesGranted);
  int failures = 2;
  for (double chance = share * share; chance > 1.0 / 200 && failures < kMost; chance *= share) ++failures;
  return failures;
}

/// The tests that hold a cause and no other, whether they have failed or are yet to be run.
struct Support {
  explicit Support(int symbols) : holders(symbols) {}

  void add(Symbols test) {
    ++tests;
    for (const Symbol symbol : test) ++holders[symbol];
  }
  [[nodiscard]] int without(Symbol symbol) const { return tests - holders[symbol]; }

  int tests = 0;
  std::vector<int> holders;  // by symbol
};

class FurtherTestPlanner {
 public:
  FurtherTestPlanner(const Instance& instance, const Evidence& evidence, const Diagnosis& diagnosis)
      : instance_(instance),
        network_(instance.network()),
        evidence_(evidence),
        diagnosis_(diagnosis),
        composer_(instance, evidence),
        random_(evidence.passing.size() + evidence.failing.size()),
        beyond_chance_(failures_beyond_chance(evidence)),
        ordinary_(network_.parameters()) {
    for (const int column : instance.model().inputs()) {
      for (Symbol symbol = network_.symbol(column); symbol < network_.symbol(column + 1); ++symbol) {
        if (instance.oracle().is_live(symbol) && !instance.is_negative(symbol)) ordinary_[column].push_back(symbol);
      }
    }
  }

  std::vector<FurtherTest> plan() {
    for (const int failure : list_bits(diagnosis_.unexplained)) repeat_until(failure, beyond_chance_ + 1);
    bool has_rivals = false;
    for (const Cause& cause : diagnosis_.causes) {
      if (narrow_down(cause)) {
        has_rivals = true;
      } else {
        confirm(cause);
      }
    }
    if (!has_rivals) try_other_suspects();
    for (const int failure : repeated_) {
      const KnownTest& test = evidence_.failing[failure];
      Row cells = instance_.oracle()
                      .witness(network_.symbols_of(test.inputs), instance_.oracle().any_row())
                      .value_or(test.inputs);
      cells.resize(network_.parameters());
      tests_.push_back({std::move(cells), true});
    }
    return std::move(tests_);
  }

 private:
  void repeat_until(int failure, int failed_runs) {
    if (evidence_.failing[failure].failed_runs < failed_runs) repeated_.insert(failure);
  }

  [[nodiscard]] std::vector<Wish> avoiding_causes(const Cause* but = nullptr) const {
    std::vector<Wish> demands;
    for (const Tuple& values : evidence_.intermittent) demands.push_back({values, false});
    for (const Cause& cause : diagnosis_.causes) {
      if (&cause != but) demands.push_back({cause.suspect.values, false});
    }
    return demands;
  }

  /// Cells that matter to no suspect come from a passing test, so that they bring no fault of their own.
  Tuple some_passing_values() {
    return evidence_.passing.empty() ? Tuple{} : network_.symbols_of(random_.pick(evidence_.passing).inputs);
  }

  /// False if there is nothing left to tell the cause from.
  bool narrow_down(const Cause& cause) {
    constexpr int kMostHalvedExactly = 32;
    const std::vector<int> own = list_bits(cause.own_failures);
    const bool is_large = count_of(cause.suspect.values) > instance_.strength();
    // Some k values are common to almost any k failures, so those are run again. Many tests are spent on a cause only
    // once one has recurred. Even that may be chance, which one more run shows sooner than a long search.
    const bool is_noisy = beyond_chance_ > 2;
    const bool has_many_rivals = is_large && count_of(cause.rivals) > kMostHalvedExactly;
    if (count_of(own) <= count_of(cause.suspect.values) + beyond_chance_ - 2) {
      for (const int failure : own) repeat_until(failure, beyond_chance_ + (is_large ? 1 : 0));
      const auto has_recurred = [&](int failure) { return evidence_.failing[failure].failed_runs >= beyond_chance_; };
      if ((is_noisy || has_many_rivals) && std::ranges::none_of(own, has_recurred)) return true;
    }
    if (has_many_rivals && vary_failures(cause, own)) return true;
    return halve_rivals(cause);
  }

  /// Where the rivals are too many to list, a test that keeps most values of a failing one holds about half of them.
  bool vary_failures(const Cause& cause, const std::vector<int>& own) {
    constexpr int kTestsForUnlistedRivals = 12;
    const int wanted = count_of(cause.rivals) + 1 >= kMostLargeRivals
                           ? kTestsForUnlistedRivals
                           : static_cast<int>(std::bit_width(cause.rivals.size()));
    // For k values, (1 - 1 / (1.5 k + 0.5)) ^ k is close to a half.
    const int odds_of_change = (3 * count_of(cause.suspect.values) + 1) / 2;
    const std::size_t before = tests_.size();
    bool tells_apart = false;
    for (int made = 0; made < wanted && composer_.start(avoiding_causes(&cause)); ++made) {
      Tuple changed;
      Tuple kept;
      for (const Symbol symbol : network_.symbols_of(evidence_.failing[random_.pick(own)].inputs)) {
        Tuple others = ordinary_[network_.column_of(symbol)];
        std::erase(others, symbol);
        if (!others.empty() && random_.one_in(odds_of_change)) {
          changed.push_back(random_.pick(others));
        } else {
          kept.push_back(symbol);
        }
      }
      changed.insert(changed.end(), kept.begin(), kept.end());
      tests_.push_back({composer_.finish(changed)});
      tells_apart = tells_apart || std::ranges::any_of(cause.rivals, [&](const Suspect& rival) {
                      return composer_.holds(rival.values) != composer_.holds(cause.suspect.values);
                    });
    }
    if (!tells_apart) tests_.resize(before);
    return tells_apart;
  }

  /// Starts a test that holds just one of two suspects of a lineup. Drops the lineups that have no such two.
  bool start_halving(std::vector<Lineup>& lineups, std::vector<Wish> demands) {
    for (; !lineups.empty(); lineups.pop_back()) {
      const Lineup& lineup = lineups.back();
      for (std::size_t tried = 2; tried < 2 * lineup.size(); ++tried) {
        demands.insert(demands.end(), {{lineup[0], tried % 2 == 0}, {lineup[tried / 2], tried % 2 == 1}});
        if (composer_.start(demands)) return true;
        demands.resize(demands.size() - 2);
      }
    }
    return false;
  }

  /// Each test holds half of each lineup, so n suspects take about log2(n) tests. No other cause may be in them.
  bool halve_rivals(const Cause& cause) {
    const std::size_t before = tests_.size();
    std::vector<Lineup> lineups{Lineup{Symbols(cause.suspect.values)}};
    for (const Suspect& rival : cause.rivals) lineups[0].emplace_back(rival.values);
    while (start_halving(lineups, avoiding_causes(&cause))) {
      for (const Lineup& lineup : lineups) {
        int balance = 0;
        for (const Symbols suspect : lineup) {
          const bool wanted = balance == 0 ? composer_.holds(suspect) : balance < 0;
          if (!composer_.grant({suspect, wanted})) composer_.grant({suspect, !wanted});
          balance += composer_.holds(suspect) ? 1 : -1;
        }
      }
      tests_.push_back({composer_.finish(some_passing_values())});
      for (const Lineup& lineup : std::exchange(lineups, {})) {
        std::array<Lineup, 2> halves;
        for (const Symbols suspect : lineup) halves[composer_.holds(suspect) ? 1 : 0].push_back(suspect);
        std::ranges::copy_if(halves, std::back_inserter(lineups), [](const Lineup& half) { return half.size() > 1; });
      }
    }
    return tests_.size() > before;
  }

  /// A longer cause was picked from more candidates, so it needs more failures. So does one whose part is in flaky
  /// tests: that part may be a fault which shows only now and then.
  [[nodiscard]] int failures_needed(const Tuple& cause) const {
    const auto is_near = [&](const KnownTest& test) {
      return test.is_flaky() && cause.size() > 1 &&
             std::ranges::count_if(cause, [&](Symbol symbol) {
               return test.inputs[network_.column_of(symbol)] != network_.value_of(symbol);
             }) == 1;
    };
    return count_of(cause) + beyond_chance_ + static_cast<int>(std::ranges::count_if(evidence_.passing, is_near));
  }

  /// For each parameter, one of the values that the support has had least.
  Tuple least_tried_values(const Support& support) {
    Tuple values;
    for (Tuple choices : ordinary_) {
      random_.shuffle(choices);
      if (!choices.empty())
        values.push_back(
            *std::ranges::min_element(choices, {}, [&](Symbol symbol) { return support.holders[symbol]; }));
    }
    random_.shuffle(values);
    return values;
  }

  void confirm(const Cause& cause) {
    const std::vector<int> own = list_bits(cause.own_failures);
    Support support(network_.symbols());
    for (const int failure : own) support.add(network_.symbols_of(evidence_.failing[failure].inputs));
    const auto add_test = [&](Symbols avoided) {
      std::vector<Wish> demands = avoiding_causes(&cause);
      demands.push_back({cause.suspect.values, true});
      if (!avoided.empty()) demands.push_back({avoided, false});
      if (!composer_.start(demands)) return false;
      tests_.push_back({composer_.finish(least_tried_values(support))});
      support.add(network_.symbols_of(tests_.back().cells));
      return true;
    };
    // The suite that suggested a cause cannot also confirm it, however many of its tests failed. Results do not say
    // which round they are from, so a failure that was run again is the sign that fresh tests were asked for.
    int needed = failures_needed(cause.suspect.values);
    if (std::ranges::none_of(own, [&](int failure) { return evidence_.failing[failure].has_failed_again(); })) {
      repeated_.insert(own.front());
      needed = std::max(needed, support.tests + beyond_chance_);
    }
    while (support.tests < needed && add_test({})) {
    }
    // If some other value were part of the cause, the tests without it would all have to fail by chance.
    for (const Symbol& symbol : evidence_.telling) {
      if (ordinary_[network_.column_of(symbol)] == Tuple{symbol}) continue;
      while (support.without(symbol) < beyond_chance_ && add_test({&symbol, 1})) {
      }
      if (support.without(symbol) >= beyond_chance_) continue;
      for (const int failure : own) {
        if (evidence_.failing[failure].inputs[network_.column_of(symbol)] != network_.value_of(symbol))
          repeat_until(failure, beyond_chance_);
      }
    }
    // Where the model has too few tests with the cause, those that it has are run again.
    int failed_runs = support.tests - count_of(own);
    for (const int failure : own) failed_runs += evidence_.failing[failure].failed_runs;
    if (failed_runs <= beyond_chance_) repeated_.insert(own.begin(), own.end());
    if (support.tests == count_of(own)) confirmed_.push_back(&cause);
  }

  /// Together these tests hold every suspect that can do without the causes.
  void try_other_suspects() {
    // What the rules tie to a cause is in all its failures, and some larger part of that may be the real cause.
    std::vector<Tuple> untried;
    LargeSuspectSearch search(evidence_);
    for (const Cause* cause : confirmed_) {
      std::ranges::move(search.common_to(cause->own_failures, kMostValuesInCause, kMostLargeRivals),
                        std::back_inserter(untried));
    }
    for (auto suspect = diagnosis_.suspects.rbegin(); suspect != diagnosis_.suspects.rend(); ++suspect)
      untried.push_back(suspect->values);
    while (!untried.empty()) {
      const Tuple first = std::move(untried.back());
      untried.pop_back();
      std::vector<Wish> demands = avoiding_causes();
      demands.push_back({first, true});
      if (!composer_.start(demands)) continue;
      for (auto suspect = untried.rbegin(); suspect != untried.rend(); ++suspect) composer_.grant({*suspect, true});
      // The rest comes from a failing test, in which a cause may have hidden a fault above the strength.
      const std::vector<int> holders = list_bits(evidence_.failures_with(first));
      const Row& failed = evidence_.failing[random_.pick(holders)].inputs;
      tests_.push_back({composer_.finish(network_.symbols_of(failed))});
      std::erase_if(untried, [&](const Tuple& suspect) { return composer_.holds(suspect); });
    }
  }

  const Instance& instance_;
  const Network& network_;
  const Evidence& evidence_;
  const Diagnosis& diagnosis_;
  Composer composer_;
  Random random_;
  int beyond_chance_;
  std::vector<Tuple> ordinary_;  // by input: its values that are live and not negative
  std::vector<const Cause*> confirmed_;
  std::set<int> repeated_;  // failures
  std::vector<FurtherTest> tests_;
};

}  // namespace

std::vector<FurtherTest> further_tests(const Instance& instance, const Evidence& evidence, const Diagnosis& diagnosis) {
  return FurtherTestPlanner(instance, evidence, diagnosis).plan();
}

}  // namespace covsat::internal
