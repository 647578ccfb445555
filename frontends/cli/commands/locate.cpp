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

/// "run1.csv:5: ".
std::string place_text(const api::Json& place) {
  const std::string file = place["file"];
  return place["line"] == 0 ? file + ": " : fmt::format("{}:{}: ", file, place["line"].dump());
}

std::string request_text(const api::Json& found) {
  const int again = api::count_of(found["repeated"]);
  const bool has_one_reading =
      std::ranges::all_of(found["causes"], [](const api::Json& cause) { return cause["rivals"].empty(); });
  return fmt::format("to {}, run {}{}, and call locate again with all results\n",
                     has_one_reading ? "confirm this" : "narrow these down",
                     api::counted(api::count_of(found["further_tests"]), "further test"),
                     again == 0 ? "" : fmt::format(" (with {} to repeat)", api::counted(again, "failure")));
}

std::string location_text(const api::Json& found) {
  std::string text = fmt::format("{} of {} failed\n", found["failures"].dump(), api::counted(found["tests"], "test"));
  for (const api::Json& test : found["flaky"])
    text += place_text(test) + "flaky: this test has both failed and passed\n";
  for (const api::Json& fault : found["intermittent"]) {
    text += fmt::format("intermittent: {} of the {} with {} have failed; since some passed, this cannot be confirmed\n",
                        fault["failed_tests"].dump(), api::counted(fault["tests"], "test"), name_of(fault));
  }
  if (found["failures"] == found["tests"] && found["flaky"].empty() && !found["unexplained"].empty())
    return text + "no combination explains that: every test fails, whatever its values\n";
  for (const api::Json& test : found["unexplained_tests"]) {
    text += fmt::format(
        "{}no combination of up to {} was found that explains this failure; look for a cause that the model lacks\n",
        place_text(test), api::counted(found["most_values"], "value"));
  }
  if (found["settled"] == true) {
    for (const api::Json& cause : found["causes"]) {
      text += fmt::format("located: {} (in {})\n", name_of(cause), api::counted(cause["failures"], "failure"));
      for (std::size_t rival = 0; rival < std::min(kMostShown, cause["rivals"].size()); ++rival)
        text += fmt::format("  or {}, which no valid test tells from it\n", name_of(cause["rivals"][rival]));
    }
    return text;
  }
  const api::Json& suspects = found["suspects"];
  if (!suspects.empty()) text += "failures  combination\n";
  const std::size_t shown = std::min(std::max(kMostShown, found["causes"].size()), suspects.size());
  for (std::size_t rank = 0; rank < shown; ++rank)
    text += fmt::format("{:>8}  {}\n", suspects[rank]["failures"].dump(), name_of(suspects[rank]));
  if (const int more = found["suspect_count"].get<int>() - static_cast<int>(shown); more > 0)
    text += fmt::format("and {} more\n", api::with_commas(more));
  return text + request_text(found);
}

int run_locate(const Arguments& arguments) {
  api::Outputs outputs = arguments.outputs();
  // The further tests are then part of the JSON, where no formula runs.
  if (arguments.has("json") && outputs.main == "-" && outputs.format.empty()) outputs.format = "json";
  const api::Drafts drafts = api::open_outputs(outputs);
  const std::vector<std::string> results = arguments.all("RESULTS");
  std::vector<std::string> columns = arguments.all("column");
  std::erase(columns, "");
  Options options = arguments.job_options();
  if (arguments.has("sheet")) options["sheet"] = api::join(arguments.all("sheet"), "/");
  const auto [found, commit] =
      api::locate(load_model(arguments, {{"stored-tests", "drop"}}), {results.begin(), results.end()},
                  {columns, arguments.get("id-column")}, options, drafts);
  print(arguments.has("json") ? api::format_json(found) : location_text(found));
  if (arguments.get("output", "-") != "-" || (!arguments.has("json") && found["settled"] == false)) commit();
  return found["unexplained"].empty() ? kDone : kFaultFound;
}

}  // namespace

Command locate_command() {
  Command command{
      "locate",
      "Find the combinations that make tests fail, and write the further tests that tell them apart and confirm them",
      {model_argument(),
       {.name = "RESULTS",
        .value = "FILE",
        .help = "Suites with a column of pass and fail; or JUnit XML, and the suites with the IDs in its test names",
        .is_required = true,
        .repeats = true},
       {"output", "FILE", "Where the further tests go (default: standard output, after the ranking)", 'o'},
       output_format_argument(),
       force_argument(),
       {.name = "column",
        .value = "NAME",
        .help = "A column with the results of a run; give it once for each (default: found by its words)",
        .repeats = true},
       {"id-column", "NAME", "The column with the IDs that JUnit XML names (default: found by those names)"},
       {"json", "", "Write JSON"}},
      {"covsat locate shop.pict run1.csv -o run2.csv", "covsat locate shop.pict run1.csv run2.csv",
       "covsat locate shop.pict plan.xlsx --sheet \"Run 1\" --sheet \"Run 2\"",
       "covsat locate shop.yaml suite.csv junit.xml --json"},
      run_locate};
  command.with_job_options({"strength", "reading"});
  for (Argument& argument : command.arguments) {
    if (argument.name == "sheet") argument.repeats = true;
  }
  return command;
}

}  // namespace covsat::cli
