// What the page asks beyond the commands: to look at a model as it is typed, and to hold a suite as a table.
#pragma once

#include "api/internal/commands.hpp"

namespace covsat::api {

struct ProblemSize {
  int strength;
  int parameters;
  double tuples;
  double rows;  // that a suite may need
};
/// As `Model::load`, but `admit` is asked before any long work, and may throw.
Model load_if_admitted(const Path& path, const Options& options, const std::function<void(const ProblemSize&)>& admit);

std::string read_text(const Path& file);
/// Whether some line of the file names two of the model's parameters as columns, or its only one.
bool is_suite_of(const Path& model, const Path& file);

struct ModelFacts {
  std::string format;
  int parameters;
  int rules;
};
/// Refuses rules that clash. The model was read from `file`.
ModelFacts check_model(const Model& model, const Path& file, const Options& options);

struct ForbiddenPairs {
  std::vector<std::pair<std::string, std::string>>
      values;                              // those of parameters in some rule, each after its parameter
  std::vector<std::pair<int, int>> pairs;  // places among those
  bool is_whole = true;                    // there are no more such values
};
ForbiddenPairs find_forbidden_pairs(const Path& model, int most_values);

/// A model as a table of parameters, and rules as "if this, then that". The page's protocol.ts has the fields.
Json read_form(const Path& file);
std::string write_form(const Json& form);

/// For each test, the number of each parameter's value.
using NumberedRows = std::vector<std::vector<int>>;
struct Searched {
  Result result;
  int strength;
  bool was_interrupted;
};
/// As `generate`, for a caller that can stop it only by ending it: `on_rows` gets each smaller suite, unverified.
Searched search(const Model& model, const Options& options, const Control& control,
                const std::function<void(const NumberedRows&)>& on_rows);
/// Verifies such rows.
Searched adopt(const Path& model, const Options& options, NumberedRows rows, int lower_bound);

/// The table in a file, and the line in it of each test.
std::pair<Sheet, std::vector<std::size_t>> read_sheet(const Model& model, const Path& file);
/// The allowed tuples, and those covered after each test.
std::pair<std::int64_t, std::vector<std::int64_t>> trace_coverage(const Model& model, Sheet sheet,
                                                                  const Options& options);
/// In a format of tables, or for the "clipboard": with tabs, and nothing that a spreadsheet would run.
std::string format_sheet(Sheet sheet, const std::string& format);

}  // namespace covsat::api
