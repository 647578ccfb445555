#include "solvers/strategy/rows_formula.hpp"

#include <cassert>

#include "solvers/strategy/hardest_tuples.hpp"

namespace covsat::internal {
namespace {

/// Each call restarts the SAT solver, so with fewer conflicts it would get nowhere.
constexpr Work kLeastConflictsOfCall = 100;

}  // namespace

std::int64_t RowsFormula::clauses_per_row(const Instance& instance) {
  const RowCnf& cnf = instance.oracle().cnf();
  return std::ssize(cnf.rules) + std::ssize(cnf.at_most_one) + cnf.variables();
}

RowsFormula::RowsFormula(const Instance& instance, int rows, std::vector<Tuple> pins, Aim aim)
    : instance_(instance),
      cnf_(instance.oracle().cnf()),
      rows_(rows),
      pins_(std::move(pins)),
      aim_(aim),
      fits_(symbols_that_fit(instance, pins_, {})),
      solver_(aim == Aim::refutation ? SatSolver::Use::large_formula : SatSolver::Use::near_given_values),
      variables_(rows * cnf_.variables()) {
  assert(count_of(pins_) <= rows);
  solver_.reserve(variables_);
  Clause copy;
  for (int row = 0; row < rows; ++row) {
    // With the pin in first, the solver drops the clauses that it settles.
    for (Symbol symbol = 0; row < count_of(pins_) && symbol < instance.network().symbols(); ++symbol) {
      if ((fits_.line(word_of(row))[symbol] & bit_of(row)) == 0) solver_.add({-holds(row, symbol)});
    }
    cnf_.for_each_clause([&](const Clause& clause) {
      copy.clear();
      for (const Lit literal : clause) copy.push_back(shifted(literal, row * cnf_.variables()));
      solver_.add(copy);
      work_ += 200;
    });
  }
  const Lit truth = ++variables_;
  solver_.add({truth});
  if (aim == Aim::refutation) tied_.assign(std::max(0, rows - count_of(pins_) - 1), truth);
  work_ += 100'000 + 100 * Work{variables_};
}

void RowsFormula::require(Symbols tuple) {
  std::vector<Lit> covers;
  for (int row = 0; row < rows_; ++row) {
    if (row < count_of(pins_)) {
      if ((fits_.holders(word_of(row), tuple) & bit_of(row)) == 0) continue;
      Tuple both = pins_[row];
      both.insert(both.end(), tuple.begin(), tuple.end());
      if (aim_ == Aim::refutation && !instance_.oracle().allows(both)) continue;
    }
    Clause unless_lacking{covers.emplace_back(++variables_)};
    for (const Symbol symbol : tuple) {
      solver_.add({-covers.back(), holds(row, symbol)});
      unless_lacking.push_back(-holds(row, symbol));
    }
    solver_.add(unless_lacking);
    work_ += 1000;
  }
  solver_.add(covers);
  order_free_rows(covers);
  work_ += 300 + (aim_ == Aim::refutation ? 500 : 10) * Work{rows_};
}

/// The rows without a pin can be swapped, so let them be sorted by which required tuples they cover.
void RowsFormula::order_free_rows(const std::vector<Lit>& covers) {
  for (std::size_t pair = 0; pair < tied_.size(); ++pair) {
    const Lit upper = covers[covers.size() - tied_.size() - 1 + pair];
    const Lit lower = covers[covers.size() - tied_.size() + pair];
    const Lit was_tied = std::exchange(tied_[pair], ++variables_);
    solver_.add({-was_tied, upper, -lower});
    solver_.add({-was_tied, upper, tied_[pair]});
    solver_.add({-was_tied, -lower, tied_[pair]});
  }
}

void RowsFormula::start_near(int row, const Row& values) {
  for (const Symbol symbol : instance_.network().symbols_of(values))
    solver_.prefer(preferred_.emplace_back(holds(row, symbol)));
}

SatSolver::Result RowsFormula::solve(Work amount, const Stop& stop) {
  const Work per_conflict = 25'000 + 5 * Work{variables_};
  const std::int64_t before = solver_.conflicts();
  const Work conflicts = std::clamp<Work>(amount / per_conflict, kLeastConflictsOfCall, 1'000'000);
  const SatSolver::Result result = solver_.solve({}, stop, static_cast<int>(conflicts));
  work_ += 150 * Work{variables_} + per_conflict * (1 + solver_.conflicts() - before);
  return result;
}

Suite RowsFormula::solution() {
  Suite rows;
  for (int row = 0; row < rows_; ++row) {
    rows.push_back(cnf_.decode(instance_.network().parameters(),
                               [&](Lit literal) { return solver_.is_true(shifted(literal, row * cnf_.variables())); }));
  }
  for (const Lit literal : std::exchange(preferred_, {})) solver_.drop_preference(literal);
  return rows;
}

}  // namespace covsat::internal
