// Each test is composed greedily: it meets what it must, and then one wish after another as far as they fit.
#include <numeric>

#include "jobs/locate/locate.hpp"

namespace covsat::internal {
namespace {

/// That a test holds a suspect, or does not.
struct Wish {
  int suspect;
  bool is_held;
};

class Composer {
 public:
  Composer(const Instance& instance, const std::vector<Suspect>& suspects)
      : network_(instance.network()),
        cnf_(instance.oracle().cnf()),
        suspects_(suspects),
        variables_(cnf_.variables()),
        switches_(suspects.size()) {
    solver_.reserve(variables_);
    cnf_.for_each_clause([&](const Clause& clause) { solver_.add(clause); });
  }

  /// Cells that no wish settles lean to this row.
  void lean_to(const Row& row) {
    for (Symbol symbol = 0; symbol < network_.symbol(network_.parameters()); ++symbol) {
      const bool is_there = row[network_.column_of(symbol)] == network_.value_of(symbol);
      if (row[network_.column_of(symbol)] != kFree)
        solver_.prefer(is_there ? cnf_.literal(symbol) : -cnf_.literal(symbol));
    }
  }

  /// Starts a test. False if no valid one meets them all.
  bool start(const std::vector<Wish>& demands) {
    assumed_.clear();
    fixed_.assign(network_.parameters(), kFree);
    for (const Wish& demand : demands) assume(demand);
    return solve();
  }

  bool grant(const Wish& wish) {
    const auto is_open = [&](Symbol symbol) {
      const int value = fixed_[network_.column_of(symbol)];
      return value == kFree || value == network_.value_of(symbol);
    };
    if (wish.is_held && !std::ranges::all_of(suspects_[wish.suspect].values, is_open)) return false;
    const std::size_t before = assumed_.size();
    const Row was_fixed = fixed_;
    assume(wish);
    if (holds(wish.suspect) == wish.is_held || solve()) return true;
    assumed_.resize(before);
    fixed_ = was_fixed;
    return false;
  }

  [[nodiscard]] const Row& test() const { return test_; }
  [[nodiscard]] bool holds(int suspect) const {
    return std::ranges::all_of(suspects_[suspect].values, [&](Symbol symbol) {
      return test_[network_.column_of(symbol)] == network_.value_of(symbol);
    });
  }

 private:
  void assume(const Wish& wish) {
    const Tuple& values = suspects_[wish.suspect].values;
    if (wish.is_held) {
      for (const Symbol symbol : values) {
        if (std::exchange(fixed_[network_.column_of(symbol)], network_.value_of(symbol)) != network_.value_of(symbol))
          assumed_.push_back(cnf_.literal(symbol));
      }
      return;
    }
    if (switches_[wish.suspect] == 0) {
      Clause avoids{-(switches_[wish.suspect] = ++variables_)};
      for (const Symbol symbol : values) avoids.push_back(-cnf_.literal(symbol));
      solver_.add(avoids);
      solver_.prefer(-variables_);
    }
    assumed_.push_back(switches_[wish.suspect]);
  }

  bool solve() {
    if (solver_.solve(assumed_, {}) != SatSolver::Result::satisfiable) return false;
    test_ = cnf_.decode(network_.parameters(), [&](Lit literal) { return solver_.is_true(literal); });
    return true;
  }

  const Network& network_;
  const RowCnf& cnf_;
  const std::vector<Suspect>& suspects_;
  SatSolver solver_{SatSolver::Use::many_small_queries};
  int variables_;
  std::vector<Lit> switches_;  // by suspect: makes a test avoid it
  std::vector<Lit> assumed_;
  Row fixed_;
  Row test_;
};

using Lineup = std::vector<int>;  // suspects that no test so far tells apart

/// Starts a test that holds just one of two suspects of a lineup. Drops the lineups that have no such two.
bool start_splitting(Composer& composer, std::vector<Lineup>& lineups, std::vector<Wish> demands) {
  for (; !lineups.empty(); lineups.pop_back()) {
    const Lineup& lineup = lineups.back();
    for (std::size_t tried = 2; tried < 2 * lineup.size(); ++tried) {
      demands.insert(demands.end(), {{lineup[0], tried % 2 == 0}, {lineup[tried / 2], tried % 2 == 1}});
      if (composer.start(demands)) return true;
      demands.resize(demands.size() - 2);
    }
  }
  return false;
}

/// Each test holds half of each lineup, so n suspects take about log2(n) tests. No other cause may be in them.
void split_rivals(Composer& composer, const Diagnosis& diagnosis, const Cause& cause, Suite& tests) {
  std::vector<Wish> demands;
  for (const Cause& other : diagnosis.causes) {
    if (&other != &cause) demands.push_back({other.suspect, false});
  }
  std::vector<Lineup> lineups{cause.rivals};
  lineups[0].insert(lineups[0].begin(), cause.suspect);
  while (start_splitting(composer, lineups, demands)) {
    for (const Lineup& lineup : lineups) {
      int balance = 0;
      for (const int suspect : lineup) {
        const bool wanted = balance == 0 ? composer.holds(suspect) : balance < 0;
        if (!composer.grant({suspect, wanted})) composer.grant({suspect, !wanted});
        balance += composer.holds(suspect) ? 1 : -1;
      }
    }
    for (const Cause& other : diagnosis.causes) {
      for (const int rival : &other == &cause ? std::vector<int>{} : other.rivals) composer.grant({rival, false});
    }
    tests.push_back(composer.test());
    for (const Lineup& lineup : std::exchange(lineups, {})) {
      std::array<Lineup, 2> halves;
      for (const int suspect : lineup) halves[composer.holds(suspect) ? 1 : 0].push_back(suspect);
      std::ranges::copy_if(halves, std::back_inserter(lineups), [](const Lineup& half) { return half.size() > 1; });
    }
  }
}

/// Tests that should pass: together they hold every suspect that can do without the causes.
Suite try_other_suspects(Composer& composer, const Diagnosis& diagnosis) {
  std::vector<Wish> demands;
  for (const Cause& cause : diagnosis.causes) demands.push_back({cause.suspect, false});
  std::vector<int> untried(diagnosis.suspects.size());
  std::iota(untried.rbegin(), untried.rend(), 0);
  Suite tests;
  while (!untried.empty()) {
    demands.push_back({untried.back(), true});
    untried.pop_back();
    if (composer.start(demands)) {
      for (auto suspect = untried.rbegin(); suspect != untried.rend(); ++suspect) composer.grant({*suspect, true});
      std::erase_if(untried, [&](int suspect) { return composer.holds(suspect); });
      tests.push_back(composer.test());
    }
    demands.pop_back();
  }
  return tests;
}

}  // namespace

Suite further_tests(const Instance& instance, const std::vector<TestResult>& results, const Diagnosis& diagnosis) {
  Composer composer(instance, diagnosis.suspects);
  if (const auto passing = std::ranges::find(results, false, &TestResult::has_failed); passing != results.end())
    composer.lean_to(passing->cells);
  Suite tests;
  for (const Cause& cause : diagnosis.causes) split_rivals(composer, diagnosis, cause, tests);
  if (tests.empty()) tests = try_other_suspects(composer, diagnosis);
  for (const Row& test : tests) {
    if (!broken_constraints(instance.model(), test).empty())
      throw Error(Fault::internal, "a further test breaks a rule");
  }
  return tests;
}

}  // namespace covsat::internal
