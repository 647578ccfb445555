#include <nlohmann/json.hpp>

#include "command.hpp"
#include "console.hpp"

namespace covsat::cli {
namespace {

std::string verification_json(const Verification& result) {
  orc::Json json{{"ok", result.ok},
                 {"tests", result.tests},
                 {"allowed_tuples", result.allowed_tuples},
                 {"covered_tuples", result.covered_tuples},
                 {"missing_count", result.allowed_tuples - result.covered_tuples},
                 {"missing_tuples", result.missing_tuples},
                 {"invalid_rows", orc::Json::array()},
                 {"covered_after_row", result.covered_after_row}};
  for (const InvalidRow& row : result.invalid_rows)
    json["invalid_rows"].push_back({{"row", row.row}, {"place", row.place}, {"broken_rules", row.broken_rules}});
  return orc::format_json(json);
}

std::string verification_text(const Verification& result) {
  constexpr std::size_t kMostShown = 50;
  std::string text = "row  covered\n";
  for (std::size_t row = 0; row < result.covered_after_row.size(); ++row) {
    const std::int64_t tenths = 1000 * result.covered_after_row[row] / std::max<std::int64_t>(1, result.allowed_tuples);
    text += fmt::format("{:>3}  {:>3}.{}%\n", row + 1, tenths / 10, tenths % 10);
  }
  for (const InvalidRow& row : result.invalid_rows) {
    for (const std::string& rule : row.broken_rules)
      text += fmt::format("{}: row {} breaks {}\n", row.place, row.row, rule);
  }
  const std::int64_t missing = result.allowed_tuples - result.covered_tuples;
  const std::size_t shown = std::min(kMostShown, result.missing_tuples.size());
  for (std::size_t index = 0; index < shown; ++index) text += "missing: " + result.missing_tuples[index] + "\n";
  if (missing > static_cast<std::int64_t>(shown))
    text += fmt::format("and {} more\n", model::with_commas(missing - static_cast<std::int64_t>(shown)));
  const std::string tests = model::counted(result.tests, "test");
  const std::string tuples = model::counted(result.allowed_tuples, "allowed tuple");
  if (result.ok) return text + fmt::format("OK: {}, all valid, covering all {}\n", tests, tuples);
  return text + fmt::format("FAILED: {} of {} invalid, and {} of {} missing\n", result.invalid_rows.size(), tests,
                            model::with_commas(missing), tuples);
}

int run_verify(const Arguments& arguments) {
  const Verification result = verify_file(load_model(arguments), arguments.get("SUITE"), arguments.job_options());
  for (const std::string& warning : result.warnings) warn(warning);
  print(arguments.has("json") ? verification_json(result) : verification_text(result));
  return result.ok ? kDone : kFaultFound;
}

}  // namespace

Command verify_command() {
  return Command{"verify",
                 "Check any tool's suite: invalid rows, missing tuples, coverage after each row",
                 {model_argument(),
                  {"SUITE", "FILE", "CSV, TSV, JSON or Markdown, with its columns in any order", 0, true},
                  {"json", "", "Write JSON"},
                  job_argument("strength"),
                  job_argument("index"),
                  job_argument("threads")},
                 {"covsat verify shop.pict suite.csv", "pict shop.pict | covsat verify shop.pict - -t 3 --json"},
                 run_verify}
      .with({orc::OptionGroup::reading});
}

}  // namespace covsat::cli
