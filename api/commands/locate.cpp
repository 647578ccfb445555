#include "jobs/locate/locate.hpp"

#include "api/bridge.hpp"
#include "solvers/local/presentation.hpp"

namespace covsat::api {
namespace {

internal::ReadResults load_valid_results(const internal::Instance& instance, const std::vector<Path>& files,
                                         const ResultColumns& columns, const internal::JobOptions& options) {
  internal::ReadResults read =
      load_results(instance.model(), files, {options.read.text_encoding, options.sheets, columns.results, columns.id});
  refuse_if_strict(read.warnings, options, internal::Fault::suite);
  std::ranges::for_each(read.warnings, warn);
  if (read.tests.empty())
    throw Error(Error::Kind::suite, "no test has a result; write pass or fail beside each that was run");
  for (const internal::TestResult& result : read.tests) {
    if (!instance.oracle().witness(instance.network().symbols_of(result.cells), instance.oracle().any_row()))
      throw Error(Error::Kind::suite,
                  result.where.describe("this test breaks a rule of the model; `covsat verify` names it"));
  }
  return read;
}

Json values_as_json(const internal::Instance& instance, internal::Symbols values) {
  Json json = Json::object();
  for (const internal::Symbol symbol : values) {
    const int column = instance.network().column_of(symbol);
    json[instance.model().parameters[column].name] =
        instance.model().shown(column, instance.network().value_of(symbol));
  }
  return json;
}

Json suspects_as_json(const internal::Instance& instance, std::span<const internal::ListedSuspect> suspects) {
  constexpr std::size_t kMostListed = 1000;
  Json json = Json::array();
  for (const auto& [values, failures] : suspects.first(std::min(kMostListed, suspects.size())))
    json.push_back({{"values", values_as_json(instance, values)}, {"failures", failures}});
  return json;
}

Json results_as_json(const internal::Instance& instance, const std::vector<internal::TestResult>& results,
                     const std::vector<int>& places) {
  Json json = Json::array();
  for (const int place : places) {
    const internal::TestResult& result = results[place];
    json.push_back({{"file", result.where.file ? *result.where.file : ""},
                    {"line", result.where.line},
                    {"values", values_as_json(instance, instance.network().symbols_of(result.cells))}});
  }
  return json;
}

Json findings_as_json(const internal::Instance& instance, const std::vector<internal::TestResult>& results,
                      const internal::FaultReport& findings, const internal::Table& further) {
  const Json none = Json::array();
  Json json{{"version", 1},
            {"tests", results.size()},
            {"failures", findings.failures},
            {"settled", further.rows.empty()},
            {"located", further.rows.empty() && !findings.causes.empty()},
            {"causes", none},
            {"suspect_count", findings.suspects.size()},
            {"suspects", suspects_as_json(instance, findings.suspects)},
            {"flaky", results_as_json(instance, results, findings.flaky)},
            {"intermittent", none},
            {"unexplained", none},
            {"unexplained_tests", results_as_json(instance, results, findings.unexplained)},
            {"most_values", std::max(instance.strength(), internal::kMostValuesInCause)},
            {"further_tests", none},
            {"repeated", none}};
  for (const internal::Explanation& explanation : findings.causes) {
    json["causes"].push_back({{"values", values_as_json(instance, explanation.cause.values)},
                              {"failures", explanation.cause.failures},
                              {"rivals", suspects_as_json(instance, explanation.rivals)}});
  }
  std::set<int> unexplained(findings.unexplained.begin(), findings.unexplained.end());
  for (const internal::IntermittentFault& fault : findings.intermittent) {
    json["intermittent"].push_back({{"values", values_as_json(instance, fault.values)},
                                    {"tests", fault.tests},
                                    {"failed_tests", fault.failed_tests}});
    unexplained.insert(fault.failures.begin(), fault.failures.end());
  }
  for (const int result : unexplained) json["unexplained"].push_back(results[result].where.describe("fails"));
  for (std::size_t row = 0; row < further.rows.size(); ++row) {
    Json& test = json["further_tests"].emplace_back();
    for (std::size_t column = 0; column < further.header.size(); ++column)
      test[further.header[column]] = further.rows[row][column];
    if (findings.further_tests[row].is_repeated) json["repeated"].push_back(row);
  }
  return json;
}

}  // namespace

Located locate(const Model& model, const std::vector<Path>& results, const ResultColumns& columns,
               const Options& options, const Drafts& drafts) {
  const internal::JobOptions parsed = internal::parse_settings(options);
  if (!drafts->main) throw Error(Error::Kind::usage, "locate writes a table, not a folder of configurations");
  drafts->refuse_formulas(model.data().model);
  protect_work(model, drafts->asked, Written::further_tests);
  const internal::Instance instance(model.data().model, parsed.strength);
  const internal::ReadResults read = load_valid_results(instance, results, columns, parsed);
  const internal::FaultReport findings = locate_faults(instance, read.tests);
  internal::Suite further;
  for (const internal::FurtherTest& test : findings.further_tests) further.push_back(test.cells);
  further = free_open_results(instance, std::move(further));
  internal::Table table = tabulate_suite(instance.model(), further);
  Located located{findings_as_json(instance, read.tests, findings, table), {}};

  const bool is_name_taken = std::ranges::count(table.header, "result", fold_case) > 0;
  table.header.push_back(!columns.results.empty() ? columns.results[0] : is_name_taken ? "Verdict" : "Result");
  for (internal::Cells& row : table.rows) row.emplace_back();
  if (!read.ids.empty()) {
    const std::vector<std::string> ids = read.ids.ids_for(instance.model(), further);
    located.findings["further_ids"] = ids;
    table.header.insert(table.header.begin(), read.ids.heading);
    for (std::size_t row = 0; row < ids.size(); ++row) table.rows[row].insert(table.rows[row].begin(), ids[row]);
  }
  located.commit = [drafts, text = format_tests(instance.model(), table, drafts->format)] {
    drafts->main->write(text);
    drafts->commit();
  };
  warn_of_format(further, drafts->format);
  return located;
}

}  // namespace covsat::api
