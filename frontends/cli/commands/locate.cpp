#include "frontends/cli/commands/commands.hpp"

namespace covsat::cli {
namespace {

constexpr std::size_t kMostShown = 10;

std::string name_of(const api::Json& suspect) {
  std::vector<std::string> parts;
  for (const auto& cell : suspect["values"].items())
    parts.push_back(cell.key() + "=" + cell.value().get<std::string>());
  return api::join(parts, ", ");
}

std::string location_text(const api::Json& found, int strength) {
  std::string text = fmt::format("{} of {} failed\n", found["failures"].dump(), api::counted(found["tests"], "test"));
  for (const std::string& failure : found["unexplained"].get<std::vector<std::string>>()) {
    text += fmt::format(
        "{}no combination of up to {} explains this failure: each is in a passing test too. Try -t {}, or "
        "see whether the test is flaky\n",
        failure.substr(0, failure.rfind("fails")), api::counted(strength, "value"), strength + 1);
  }
  if (found["settled"] == true) {
    for (const api::Json& cause : found["causes"]) {
      text += fmt::format("located: {} (in {})\n", name_of(cause), api::counted(cause["failures"], "failure"));
      for (std::size_t rival = 0; rival < std::min(kMostShown, cause["rivals"].size()); ++rival)
        text += fmt::format("  or {}, which no valid test tells from it\n", name_of(cause["rivals"][rival]));
    }
    return text;
  }
  text += "failures  combination\n";
  const api::Json& suspects = found["suspects"];
  const std::size_t shown = std::min(std::max(kMostShown, found["causes"].size()), suspects.size());
  for (std::size_t rank = 0; rank < shown; ++rank)
    text += fmt::format("{:>8}  {}\n", suspects[rank]["failures"].dump(), name_of(suspects[rank]));
  if (const int more = found["suspect_count"].get<int>() - static_cast<int>(shown); more > 0)
    text += fmt::format("and {} more\n", api::with_commas(more));
  return text + fmt::format("to narrow these down, run {}, and call locate again with all results\n",
                            api::counted(api::count_of(found["further_tests"]), "further test"));
}

int run_locate(const Arguments& arguments) {
  api::Outputs outputs = arguments.outputs();
  // The further tests are then part of the JSON, where no formula runs.
  if (arguments.has("json") && outputs.main == "-" && outputs.format.empty()) outputs.format = "json";
  const api::Drafts drafts = api::open_outputs(outputs);
  const std::vector<std::string> results = arguments.all("RESULTS");
  const auto [found, strength, commit] =
      api::locate(load_model(arguments, {{"stored-tests", "drop"}}), {results.begin(), results.end()},
                  arguments.get("column"), arguments.job_options(), drafts);
  print(arguments.has("json") ? api::format_json(found) : location_text(found, strength));
  if (arguments.get("output", "-") != "-" || (!arguments.has("json") && found["settled"] == false)) commit();
  return found["unexplained"].empty() ? kDone : kFaultFound;
}

}  // namespace

Command locate_command() {
  return Command{"locate",
                 "Rank the combinations that could explain failed tests, and write the tests that tell them apart",
                 {model_argument(),
                  {.name = "RESULTS",
                   .value = "FILE",
                   .help = "Suites with a column of pass and fail, or JUnit XML",
                   .is_required = true,
                   .repeats = true},
                  {"output", "FILE", "Where the further tests go (default: standard output, after the ranking)", 'o'},
                  output_format_argument(),
                  force_argument(),
                  {"column", "NAME", "The column with the results (default: found by its words)"},
                  {"json", "", "Write JSON"}},
                 {"covsat locate shop.pict run1.csv -o run2.csv", "covsat locate shop.pict run1.csv run2.csv",
                  "covsat locate shop.yaml junit.xml -t 3 --json"},
                 run_locate}
      .with_job_options({"strength", "reading"});
}

}  // namespace covsat::cli
