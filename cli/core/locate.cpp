#include "tester/locate.hpp"

#include <nlohmann/json.hpp>

#include "console.hpp"
#include "improve/presentation.hpp"
#include "outputs.hpp"

namespace covsat::cli {
namespace {

struct Located {
  const model::Instance& instance;
  const std::vector<model::TestResult>& results;
  orc::Diagnosis diagnosis;
  model::Table further;

  [[nodiscard]] bool is_settled() const { return further.rows.empty(); }
};

/// The causes, and then the other suspects in their own order.
std::vector<int> ranking_of(const orc::Diagnosis& diagnosis, std::size_t most) {
  std::vector<int> ranking;
  for (const orc::Cause& cause : diagnosis.causes) ranking.push_back(cause.suspect);
  for (int suspect = 0; suspect < model::count_of(diagnosis.suspects) && ranking.size() < most; ++suspect) {
    if (std::ranges::count(diagnosis.causes, suspect, &orc::Cause::suspect) == 0) ranking.push_back(suspect);
  }
  return ranking;
}

std::string location_json(const Located& located) {
  constexpr std::size_t kMostListed = 1000;
  const orc::Diagnosis& diagnosis = located.diagnosis;
  const auto entry = [&](int suspect) {
    const model::Network& network = located.instance.network();
    orc::Json json{{"values", orc::Json::object()},
                   {"failures", model::count_bits(diagnosis.suspects[suspect].failures)}};
    for (const model::Symbol symbol : diagnosis.suspects[suspect].values) {
      const int column = network.column_of(symbol);
      json["values"][located.instance.model().parameters[column].name] =
          located.instance.model().shown(column, network.value_of(symbol));
    }
    return json;
  };
  const orc::Json none = orc::Json::array();
  orc::Json json{{"version", 1},
                 {"tests", located.results.size()},
                 {"failures", diagnosis.failures.size()},
                 {"settled", located.is_settled()},
                 {"causes", none},
                 {"suspect_count", diagnosis.suspects.size()},
                 {"suspects", none},
                 {"unexplained", none},
                 {"further_tests", none}};
  for (const orc::Cause& cause : diagnosis.causes) {
    orc::Json& rivals = json["causes"].emplace_back(entry(cause.suspect))["rivals"] = none;
    for (const int rival : std::span(cause.rivals).first(std::min(kMostListed, cause.rivals.size())))
      rivals.push_back(entry(rival));
  }
  for (const int suspect : ranking_of(diagnosis, kMostListed)) json["suspects"].push_back(entry(suspect));
  for (const int test : diagnosis.unexplained)
    json["unexplained"].push_back(located.results[test].where.describe("fails"));
  for (const model::Cells& row : located.further.rows) {
    orc::Json& test = json["further_tests"].emplace_back();
    for (std::size_t column = 0; column + 1 < row.size(); ++column) test[located.further.header[column]] = row[column];
  }
  return orc::format_json(json);
}

std::string location_text(const Located& located) {
  constexpr std::size_t kMostShown = 10;
  const orc::Diagnosis& diagnosis = located.diagnosis;
  const auto name = [&](int suspect) { return located.instance.describe(diagnosis.suspects[suspect].values); };
  const auto failures = [&](int suspect) { return model::count_bits(diagnosis.suspects[suspect].failures); };
  std::string text =
      fmt::format("{} of {} failed\n", diagnosis.failures.size(), model::counted(std::ssize(located.results), "test"));
  for (const int test : diagnosis.unexplained) {
    text += located.results[test].where.describe(
        fmt::format("no combination of up to {} explains this failure: each is in a passing test too. Try -t {}, or "
                    "see whether the test is flaky\n",
                    model::counted(located.instance.strength(), "value"), located.instance.strength() + 1));
  }
  if (located.is_settled()) {
    for (const orc::Cause& cause : diagnosis.causes) {
      text +=
          fmt::format("located: {} (in {})\n", name(cause.suspect), model::counted(failures(cause.suspect), "failure"));
      for (const int rival : std::span(cause.rivals).first(std::min(kMostShown, cause.rivals.size())))
        text += fmt::format("  or {}, which no valid test tells from it\n", name(rival));
    }
    return text;
  }
  text += "failures  combination\n";
  const std::vector<int> ranking = ranking_of(diagnosis, kMostShown);
  for (const int suspect : ranking) text += fmt::format("{:>8}  {}\n", failures(suspect), name(suspect));
  if (ranking.size() < diagnosis.suspects.size())
    text += fmt::format("and {} more\n", model::with_commas(std::ssize(diagnosis.suspects) - std::ssize(ranking)));
  return text + fmt::format("to narrow these down, run {}, and call locate again with all results\n",
                            model::counted(std::ssize(located.further.rows), "further test"));
}

std::vector<model::TestResult> load_all_results(const model::Model& model, const Arguments& arguments,
                                                const orc::JobOptions& options) {
  std::vector<model::TestResult> all;
  for (const std::string& path : arguments.all("RESULTS")) {
    model::ReadResults read = model::load_results(model, path, options.read.text_encoding, arguments.get("column"));
    orc::refuse_if_strict(read.warnings, options, model::Fault::suite);
    for (const std::string& warning : read.warnings) warn(warning);
    std::ranges::move(read.tests, std::back_inserter(all));
  }
  if (all.empty()) throw Error(Error::Kind::suite, "no test has a result; write pass or fail beside each that was run");
  return all;
}

int run_locate(const Arguments& arguments) {
  const orc::JobOptions options = orc::parse_settings(arguments.job_options());
  const model::Path path = arguments.get("output", "-");
  refuse_overwriting_input(path, arguments);
  model::OutputFile file(path);
  const Model loaded = load_model(arguments, {{"stored-tests", "drop"}});
  const model::Instance instance(loaded.data().model, options.strength);
  const std::vector<model::TestResult> results = load_all_results(instance.model(), arguments, options);
  for (const model::TestResult& result : results) {
    if (!instance.oracle().witness(instance.network().symbols_of(result.cells), instance.oracle().any_row()))
      throw Error(Error::Kind::suite,
                  result.where.describe("this test breaks a rule of the model; `covsat verify` names it"));
  }
  Located located{instance, results, orc::diagnose(instance, results, {}), {}};
  const model::Suite further =
      solvers::free_open_results(instance, orc::further_tests(instance, results, located.diagnosis, {}));
  located.further = model::tabulate_suite(instance.model(), further);
  const auto is_taken = [&](const char* name) {
    return std::ranges::count(located.further.header, model::fold_case(name), model::fold_case) > 0;
  };
  located.further.header.push_back(arguments.get("column", is_taken("Result") ? "Verdict" : "Result"));
  for (model::Cells& row : located.further.rows) row.emplace_back();

  const model::TableFormat format = output_format(arguments);
  const std::string table = model::format_table(located.further, format);
  warn_of_format(instance.model(), further, format);
  print(arguments.has("json") ? location_json(located) : location_text(located));
  if (path != "-" || (!arguments.has("json") && !further.empty())) file.write(table);
  file.commit();
  return located.diagnosis.unexplained.empty() ? kDone : kFaultFound;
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
                  {"json", "", "Write JSON"},
                  job_argument("strength")},
                 {"covsat locate shop.pict run1.csv -o run2.csv", "covsat locate shop.pict run1.csv run2.csv",
                  "covsat locate shop.yaml junit.xml -t 3 --json"},
                 run_locate}
      .with({orc::OptionGroup::reading});
}

}  // namespace covsat::cli
