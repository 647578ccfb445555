#include "jobs/locate/locate.hpp"

#include <nlohmann/json.hpp>

#include "frontends/cli/common/console.hpp"
#include "frontends/cli/common/outputs.hpp"
#include "solvers/local/presentation.hpp"

namespace covsat::cli {
namespace {

struct Located {
  const internal::Instance& instance;
  const std::vector<internal::TestResult>& results;
  internal::Diagnosis diagnosis;
  internal::Table further;

  [[nodiscard]] bool is_settled() const { return further.rows.empty(); }
};

/// The causes, and then the other suspects in their own order.
std::vector<int> ranking_of(const internal::Diagnosis& diagnosis, std::size_t most) {
  std::vector<int> ranking;
  for (const internal::Cause& cause : diagnosis.causes) ranking.push_back(cause.suspect);
  for (int suspect = 0; suspect < internal::count_of(diagnosis.suspects) && ranking.size() < most; ++suspect) {
    if (std::ranges::count(diagnosis.causes, suspect, &internal::Cause::suspect) == 0) ranking.push_back(suspect);
  }
  return ranking;
}

std::string location_json(const Located& located) {
  constexpr std::size_t kMostListed = 1000;
  const internal::Diagnosis& diagnosis = located.diagnosis;
  const auto entry = [&](int suspect) {
    const internal::Network& network = located.instance.network();
    internal::Json json{{"values", internal::Json::object()},
                        {"failures", internal::count_bits(diagnosis.suspects[suspect].failures)}};
    for (const internal::Symbol symbol : diagnosis.suspects[suspect].values) {
      const int column = network.column_of(symbol);
      json["values"][located.instance.model().parameters[column].name] =
          located.instance.model().shown(column, network.value_of(symbol));
    }
    return json;
  };
  const internal::Json none = internal::Json::array();
  internal::Json json{{"version", 1},
                      {"tests", located.results.size()},
                      {"failures", diagnosis.failures.size()},
                      {"settled", located.is_settled()},
                      {"causes", none},
                      {"suspect_count", diagnosis.suspects.size()},
                      {"suspects", none},
                      {"unexplained", none},
                      {"further_tests", none}};
  for (const internal::Cause& cause : diagnosis.causes) {
    internal::Json& rivals = json["causes"].emplace_back(entry(cause.suspect))["rivals"] = none;
    for (const int rival : std::span(cause.rivals).first(std::min(kMostListed, cause.rivals.size())))
      rivals.push_back(entry(rival));
  }
  for (const int suspect : ranking_of(diagnosis, kMostListed)) json["suspects"].push_back(entry(suspect));
  for (const int test : diagnosis.unexplained)
    json["unexplained"].push_back(located.results[test].where.describe("fails"));
  for (const internal::Cells& row : located.further.rows) {
    internal::Json& test = json["further_tests"].emplace_back();
    for (std::size_t column = 0; column + 1 < row.size(); ++column) test[located.further.header[column]] = row[column];
  }
  return internal::format_json(json);
}

std::string location_text(const Located& located) {
  constexpr std::size_t kMostShown = 10;
  const internal::Diagnosis& diagnosis = located.diagnosis;
  const auto name = [&](int suspect) { return located.instance.describe(diagnosis.suspects[suspect].values); };
  const auto failures = [&](int suspect) { return internal::count_bits(diagnosis.suspects[suspect].failures); };
  std::string text = fmt::format("{} of {} failed\n", diagnosis.failures.size(),
                                 internal::counted(std::ssize(located.results), "test"));
  for (const int test : diagnosis.unexplained) {
    text += located.results[test].where.describe(
        fmt::format("no combination of up to {} explains this failure: each is in a passing test too. Try -t {}, or "
                    "see whether the test is flaky\n",
                    internal::counted(located.instance.strength(), "value"), located.instance.strength() + 1));
  }
  if (located.is_settled()) {
    for (const internal::Cause& cause : diagnosis.causes) {
      text += fmt::format("located: {} (in {})\n", name(cause.suspect),
                          internal::counted(failures(cause.suspect), "failure"));
      for (const int rival : std::span(cause.rivals).first(std::min(kMostShown, cause.rivals.size())))
        text += fmt::format("  or {}, which no valid test tells from it\n", name(rival));
    }
    return text;
  }
  text += "failures  combination\n";
  const std::vector<int> ranking = ranking_of(diagnosis, kMostShown);
  for (const int suspect : ranking) text += fmt::format("{:>8}  {}\n", failures(suspect), name(suspect));
  if (ranking.size() < diagnosis.suspects.size())
    text += fmt::format("and {} more\n", internal::with_commas(std::ssize(diagnosis.suspects) - std::ssize(ranking)));
  return text + fmt::format("to narrow these down, run {}, and call locate again with all results\n",
                            internal::counted(std::ssize(located.further.rows), "further test"));
}

std::vector<internal::TestResult> load_all_results(const internal::Model& model, const Arguments& arguments,
                                                   const internal::JobOptions& options) {
  std::vector<internal::TestResult> all;
  for (const std::string& path : arguments.all("RESULTS")) {
    internal::ReadResults read =
        internal::load_results(model, path, options.read.text_encoding, arguments.get("column"));
    internal::refuse_if_strict(read.warnings, options, internal::Fault::suite);
    for (const std::string& warning : read.warnings) warn(warning);
    std::ranges::move(read.tests, std::back_inserter(all));
  }
  if (all.empty()) throw Error(Error::Kind::suite, "no test has a result; write pass or fail beside each that was run");
  return all;
}

int run_locate(const Arguments& arguments) {
  const internal::JobOptions options = internal::parse_settings(arguments.job_options());
  const internal::Path path = arguments.get("output", "-");
  refuse_overwriting_input(path, arguments);
  internal::OutputFile file(path);
  const Model loaded = load_model(arguments, {{"stored-tests", "drop"}});
  const internal::Instance instance(loaded.data().model, options.strength);
  const std::vector<internal::TestResult> results = load_all_results(instance.model(), arguments, options);
  for (const internal::TestResult& result : results) {
    if (!instance.oracle().witness(instance.network().symbols_of(result.cells), instance.oracle().any_row()))
      throw Error(Error::Kind::suite,
                  result.where.describe("this test breaks a rule of the model; `covsat verify` names it"));
  }
  Located located{instance, results, internal::diagnose(instance, results, {}), {}};
  const internal::Suite further =
      internal::free_open_results(instance, internal::further_tests(instance, results, located.diagnosis, {}));
  located.further = internal::tabulate_suite(instance.model(), further);
  const auto is_taken = [&](const char* name) {
    return std::ranges::count(located.further.header, internal::fold_case(name), internal::fold_case) > 0;
  };
  located.further.header.push_back(arguments.get("column", is_taken("Result") ? "Verdict" : "Result"));
  for (internal::Cells& row : located.further.rows) row.emplace_back();

  const internal::TableFormat format = output_format(arguments);
  const std::string table = internal::format_table(located.further, format);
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
      .with({internal::OptionGroup::reading});
}

}  // namespace covsat::cli
