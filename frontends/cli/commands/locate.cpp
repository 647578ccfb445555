#include <span>

#include "frontends/cli/commands/commands.hpp"

namespace covsat::cli {
namespace {

api::Json suspect_json(const api::Suspect& suspect) {
  api::Json json{{"values", api::Json::object()}, {"failures", suspect.failures}};
  for (const auto& [parameter, value] : suspect.values) json["values"][parameter] = value;
  return json;
}

std::string location_json(const api::Located& located) {
  const api::Json none = api::Json::array();
  api::Json json{{"version", 1},
                 {"tests", located.tests},
                 {"failures", located.failures},
                 {"settled", located.further.rows.empty()},
                 {"causes", none},
                 {"suspect_count", located.suspects},
                 {"suspects", none},
                 {"unexplained", none},
                 {"further_tests", none}};
  for (const api::Suspect& cause : located.causes) {
    api::Json& rivals = json["causes"].emplace_back(suspect_json(cause))["rivals"] = none;
    for (const api::Suspect& rival : cause.rivals) rivals.push_back(suspect_json(rival));
  }
  for (const api::Suspect& suspect : located.ranking) json["suspects"].push_back(suspect_json(suspect));
  for (const std::string& place : located.unexplained) json["unexplained"].push_back(place + "fails");
  for (const std::vector<std::string>& row : located.further.rows) {
    api::Json& test = json["further_tests"].emplace_back();
    for (std::size_t column = 0; column < row.size(); ++column) test[located.further.parameters[column]] = row[column];
  }
  return api::format_json(json);
}

std::string name_of(const api::Suspect& suspect) {
  std::vector<std::string> parts;
  for (const auto& [parameter, value] : suspect.values) parts.push_back(parameter + "=" + value);
  return api::join(parts, ", ");
}

std::string location_text(const api::Located& located) {
  constexpr std::size_t kMostShown = 10;
  std::string text = fmt::format("{} of {} failed\n", located.failures, api::counted(located.tests, "test"));
  for (const std::string& place : located.unexplained) {
    text += fmt::format(
        "{}no combination of up to {} explains this failure: each is in a passing test too. Try -t {}, or "
        "see whether the test is flaky\n",
        place, api::counted(located.strength, "value"), located.strength + 1);
  }
  if (located.further.rows.empty()) {
    for (const api::Suspect& cause : located.causes) {
      text += fmt::format("located: {} (in {})\n", name_of(cause), api::counted(cause.failures, "failure"));
      for (const api::Suspect& rival : std::span(cause.rivals).first(std::min(kMostShown, cause.rivals.size())))
        text += fmt::format("  or {}, which no valid test tells from it\n", name_of(rival));
    }
    return text;
  }
  text += "failures  combination\n";
  const int shown = static_cast<int>(std::min(std::max(kMostShown, located.causes.size()), located.ranking.size()));
  for (const api::Suspect& suspect : std::span(located.ranking).first(shown))
    text += fmt::format("{:>8}  {}\n", suspect.failures, name_of(suspect));
  if (shown < located.suspects) text += fmt::format("and {} more\n", api::with_commas(located.suspects - shown));
  return text + fmt::format("to narrow these down, run {}, and call locate again with all results\n",
                            api::counted(std::ssize(located.further.rows), "further test"));
}

int run_locate(const Arguments& arguments) {
  const api::Drafts drafts = api::open_outputs(arguments.outputs());
  const std::vector<std::string> results = arguments.all("RESULTS");
  const api::Located located =
      api::locate(load_model(arguments, {{"stored-tests", "drop"}}), {results.begin(), results.end()},
                  arguments.get("column"), arguments.job_options(), drafts);
  print(arguments.has("json") ? location_json(located) : location_text(located));
  if (arguments.get("output", "-") != "-" || (!arguments.has("json") && !located.further.rows.empty()))
    located.commit();
  return located.unexplained.empty() ? kDone : kFaultFound;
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
                  {"column", "NAME", "The column with the results (default: found by its words)"},
                  {"json", "", "Write JSON"}},
                 {"covsat locate shop.pict run1.csv -o run2.csv", "covsat locate shop.pict run1.csv run2.csv",
                  "covsat locate shop.yaml junit.xml -t 3 --json"},
                 run_locate}
      .with_job_options({"strength", "reading"});
}

}  // namespace covsat::cli
