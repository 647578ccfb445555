// Brings a suite up to date with a changed model, and disturbs it as little as it can.
#pragma once

#include "formats/suites/suites.hpp"
#include "jobs/generate/job.hpp"

namespace covsat::internal {

struct UpdatedTest {
  enum class Fate {
    kept,     // with its free cells and new parameters filled in
    changed,  // it was stale, and has been mended
    retired,  // it was stale, and mended it would add nothing
    pruned,   // it is valid, but the others cover all that it does
    added,
  };

  Fate fate;
  Row cells = {};
  std::vector<int> changed = {};  // the parameters whose cells were stale
};

struct Update {
  std::vector<UpdatedTest> tests;  // the old ones in their order, and then those added
  std::int64_t allowed_tuples = 0;

  [[nodiscard]] int count(UpdatedTest::Fate fate) const {
    return static_cast<int>(std::ranges::count(tests, fate, &UpdatedTest::fate));
  }
  /// The tests that stay.
  [[nodiscard]] Suite suite() const;
};

/// `old` was read for `SuiteUse::update`. The result is verified.
Update update_suite(const Model& model, const ReadSuite& old, const JobOptions& options, bool prunes,
                    const JobControl& control);

/// The old table with all its columns, titles and headings, but for retired tests. New parameters get a column, and so
/// do the marks on changed tests. The header is at the same line as before.
std::vector<Cells> updated_lines(const Model& model, const ReadSuite& old, const Update& update);

/// A line for each test that was changed or left out and for each new parameter.
std::vector<std::string> describe_update(const Model& model, const ReadSuite& old, const Update& update);
/// How many tests met each fate, on one line.
std::string describe_counts(const Update& update);

}  // namespace covsat::internal
