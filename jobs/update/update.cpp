#include "jobs/update/update.hpp"

#include <cassert>

namespace covsat::internal {
namespace {

using Fate = UpdatedTest::Fate;

bool stays(const UpdatedTest& test) { return test.fate != Fate::retired && test.fate != Fate::pruned; }

/// The fewest parameters whose cells must change for the row to be valid. Its free cells may take any value.
std::vector<int> fewest_changes(const Instance& instance, const Row& row, const Stop& stop) {
  const Network& network = instance.network();
  Oracle& oracle = instance.oracle();
  Tuple cells = network.symbols_of(row);
  if (oracle.witness(cells, oracle.any_row())) return {};
  std::erase_if(cells, [&](Symbol symbol) { return !network.is_constrained(network.column_of(symbol)); });
  const RowCnf& cnf = oracle.cnf();
  SatSolver solver(SatSolver::Use::many_small_queries);
  solver.reserve(cnf.variables());
  cnf.for_each_clause([&](const Clause& clause) { solver.add(clause); });
  // A counter, a layer for each change allowed: `reached[i]` follows from so many changes among the first i cells.
  Lit last = cnf.variables();
  const Lit always = ++last;
  solver.add({always});
  std::vector<Lit> reached(cells.size() + 1, always);
  for (SatSolver::Result result = SatSolver::Result::unsatisfiable; result != SatSolver::Result::satisfiable;) {
    std::vector<Lit> passed{-always};
    for (std::size_t place = 0; place < cells.size(); ++place) {
      passed.push_back(++last);
      solver.add({-passed[place], last});
      solver.add({cnf.literal(cells[place]), -reached[place], last});
    }
    reached = std::move(passed);
    result = solver.solve(std::array{-reached.back()}, stop.without_deadline());
    stop.throw_if_cancelled();
  }
  std::vector<int> changed;
  for (const Symbol symbol : cells) {
    if (!solver.is_true(cnf.literal(symbol))) changed.push_back(network.column_of(symbol));
  }
  return changed;
}

/// With its stale cells free.
UpdatedTest judge_old_test(const Instance& instance, const ReadSuite& old, int row, const Stop& stop) {
  UpdatedTest test{Fate::kept, old.rows[row].cells};
  test.changed = fewest_changes(instance, test.cells, stop);
  for (auto cell = old.unknown.lower_bound({row, 0}); cell != old.unknown.end() && cell->first == row; ++cell)
    test.changed.push_back(cell->second);
  if (test.changed.empty()) return test;
  std::ranges::sort(test.changed);
  for (const int parameter : test.changed) test.cells[parameter] = kFree;
  const bool is_anything_left =
      std::ranges::any_of(instance.model().inputs(), [&](int parameter) { return test.cells[parameter] != kFree; });
  test.fate = is_anything_left ? Fate::changed : Fate::retired;
  return test;
}

/// The latest go first.
void drop_needless_tests(const Instance& instance, Update& update, Fate of_fate, Fate new_fate,
                         const VerifyOptions& how) {
  for (auto test = update.tests.rbegin(); test != update.tests.rend() && !how.stop.cancelled(); ++test) {
    if (test->fate != of_fate) continue;
    test->fate = new_fate;
    if (!verify(instance, update.suite(), {.threads = how.threads, .counts_by_row = false}).is_complete())
      test->fate = of_fate;
  }
}

}  // namespace

Suite Update::suite() const {
  Suite rows;
  for (const UpdatedTest& test : tests) {
    if (stays(test)) rows.push_back(test.cells);
  }
  return rows;
}

Update update_suite(const Model& model, const ReadSuite& old, const JobOptions& options, bool prunes,
                    const JobControl& control) {
  const Stopwatch clock;
  const Stop stop(control.cancel);
  const Instance instance(model, options.strength, stop, options.index);
  Update update;
  Model keeping = model;
  keeping.required_rows.clear();
  for (int row = 0; row < count_of(old.rows); ++row) {
    const UpdatedTest& test = update.tests.emplace_back(judge_old_test(instance, old, row, stop));
    if (stays(test)) keeping.required_rows.push_back({test.cells, old.rows[row].where});
  }
  JobControl later = control;
  later.seconds_used += clock.seconds();
  JobResult result = run_job(keeping, options, later);
  if (!result.suite) throw Error(Fault::no_answer, "interrupted before there was a suite");
  Suite rows = with_required_rows_first(keeping, std::move(result.suite->rows));
  assert(rows.size() >= keeping.required_rows.size());
  auto row = rows.begin();
  for (UpdatedTest& test : update.tests) {
    if (stays(test)) test.cells = std::move(*row++);
  }
  for (; row != rows.end(); ++row) update.tests.push_back({Fate::added, std::move(*row)});

  instance.oracle().set_stop({});
  const VerifyOptions how{.stop = stop, .threads = threads_of(options)};
  drop_needless_tests(instance, update, Fate::changed, Fate::retired, how);
  if (prunes) drop_needless_tests(instance, update, Fate::kept, Fate::pruned, how);
  const Verdict verdict = verify(instance, update.suite(), {.threads = how.threads, .counts_by_row = false});
  if (!verdict.is_complete()) throw Error(Fault::internal, "the updated suite is not complete, and was not written");
  update.allowed_tuples = verdict.allowed();
  return update;
}

}  // namespace covsat::internal
