#include "jobs/update/update.hpp"

#include <cassert>

#include "jobs/update/mending.hpp"

namespace covsat::internal {
namespace {

using Fate = UpdatedTest::Fate;

bool stays(const UpdatedTest& test) { return test.fate != Fate::retired && test.fate != Fate::pruned; }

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
