#include "jobs/locate/locate.hpp"

#include "api/bridge.hpp"
#include "solvers/local/presentation.hpp"

namespace covsat::api {
namespace {

std::vector<internal::TestResult> load_all_results(const internal::Instance& instance, const std::vector<Path>& files,
                                                   const std::string& column, const internal::JobOptions& options) {
  std::vector<internal::TestResult> all;
  for (const Path& path : files) {
    internal::ReadResults read = load_results(instance.model(), path, options.read.text_encoding, column);
    refuse_if_strict(read.warnings, options, internal::Fault::suite);
    std::ranges::for_each(read.warnings, warn);
    std::ranges::move(read.tests, std::back_inserter(all));
  }
  if (all.empty()) throw Error(Error::Kind::suite, "no test has a result; write pass or fail beside each that was run");
  for (const internal::TestResult& result : all) {
    if (!instance.oracle().witness(instance.network().symbols_of(result.cells), instance.oracle().any_row()))
      throw Error(Error::Kind::suite,
                  result.where.describe("this test breaks a rule of the model; `covsat verify` names it"));
  }
  return all;
}

Json findings_of(const internal::Instance& instance, const std::vector<internal::TestResult>& tests,
                 const internal::Diagnosis& diagnosis, const internal::Table& further) {
  constexpr std::size_t kMostListed = 1000;
  const auto entry = [&](int suspect) {
    Json json{{"values", Json::object()}, {"failures", internal::count_bits(diagnosis.suspects[suspect].failures)}};
    for (const internal::Symbol symbol : diagnosis.suspects[suspect].values) {
      const int column = instance.network().column_of(symbol);
      json["values"][instance.model().parameters[column].name] =
          instance.model().shown(column, instance.network().value_of(symbol));
    }
    return json;
  };
  const Json none = Json::array();
  Json json{{"version", 1},
            {"tests", tests.size()},
            {"failures", diagnosis.failures.size()},
            {"settled", further.rows.empty()},
            {"causes", none},
            {"suspect_count", diagnosis.suspects.size()},
            {"suspects", none},
            {"unexplained", none},
            {"further_tests", none}};
  for (const internal::Cause& cause : diagnosis.causes) {
    json["suspects"].push_back(entry(cause.suspect));
    Json& rivals = json["causes"].emplace_back(entry(cause.suspect))["rivals"] = none;
    for (const int rival : std::span(cause.rivals).first(std::min(kMostListed, cause.rivals.size())))
      rivals.push_back(entry(rival));
  }
  for (int suspect = 0; suspect < count_of(diagnosis.suspects) && json["suspects"].size() < kMostListed; ++suspect) {
    if (std::ranges::count(diagnosis.causes, suspect, &internal::Cause::suspect) == 0)
      json["suspects"].push_back(entry(suspect));
  }
  for (const int test : diagnosis.unexplained) json["unexplained"].push_back(tests[test].where.describe("fails"));
  for (const internal::Cells& row : further.rows) {
    Json& test = json["further_tests"].emplace_back();
    for (std::size_t column = 0; column < row.size(); ++column) test[further.header[column]] = row[column];
  }
  return json;
}

}  // namespace

Located locate(const Model& model, const std::vector<Path>& results, const std::string& column, const Options& options,
               const Drafts& drafts) {
  const internal::JobOptions parsed = internal::parse_settings(options);
  if (!drafts->main) throw Error(Error::Kind::usage, "locate writes a table, not a folder of configurations");
  drafts->refuse_formulas(model.data().model);
  const internal::Instance instance(model.data().model, parsed.strength);
  const std::vector<internal::TestResult> tests = load_all_results(instance, results, column, parsed);
  const internal::Diagnosis diagnosis = diagnose(instance, tests);
  const internal::Suite further = free_open_results(instance, further_tests(instance, tests, diagnosis));
  internal::Table table = tabulate_suite(instance.model(), further);
  Located located{findings_of(instance, tests, diagnosis, table), instance.strength(), {}};
  const bool is_name_taken = std::ranges::count(table.header, "result", fold_case) > 0;
  table.header.push_back(!column.empty() ? column : is_name_taken ? "Verdict" : "Result");
  for (internal::Cells& row : table.rows) row.emplace_back();
  located.commit = [drafts, text = format_tests(instance.model(), table, drafts->format)] {
    drafts->main->write(text);
    drafts->commit();
  };
  warn_of_format(further, drafts->format);
  return located;
}

}  // namespace covsat::api
