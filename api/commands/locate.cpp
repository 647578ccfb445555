#include "jobs/locate/locate.hpp"

#include "api/commands/outputs.hpp"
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

void name_suspects(const internal::Instance& instance, const internal::Diagnosis& diagnosis, Located& located) {
  const auto named = [&](int place) {
    Suspect suspect{.failures = internal::count_bits(diagnosis.suspects[place].failures)};
    for (const internal::Symbol symbol : diagnosis.suspects[place].values) {
      const int column = instance.network().column_of(symbol);
      suspect.values.emplace_back(instance.model().parameters[column].name,
                                  instance.model().shown(column, instance.network().value_of(symbol)));
    }
    return suspect;
  };
  for (const internal::Cause& cause : diagnosis.causes) {
    located.ranking.push_back(named(cause.suspect));
    std::vector<Suspect>& rivals = located.causes.emplace_back(named(cause.suspect)).rivals;
    for (const int rival : std::span(cause.rivals).first(std::min(Located::kMostListed, cause.rivals.size())))
      rivals.push_back(named(rival));
  }
  for (int place = 0; place < located.suspects && located.ranking.size() < Located::kMostListed; ++place) {
    if (std::ranges::count(diagnosis.causes, place, &internal::Cause::suspect) == 0)
      located.ranking.push_back(named(place));
  }
}

}  // namespace

Located locate(const Model& model, const std::vector<Path>& results, const std::string& column, const Options& options,
               const Drafts& drafts) {
  const internal::JobOptions parsed = internal::parse_settings(options);
  if (!drafts->main) throw Error(Error::Kind::usage, "locate writes a table, not a folder of configurations");
  const internal::Instance instance(model.data().model, parsed.strength);
  const std::vector<internal::TestResult> tests = load_all_results(instance, results, column, parsed);
  const internal::Diagnosis diagnosis = diagnose(instance, tests);
  Located located{instance.strength(), count_of(tests), count_of(diagnosis.failures), count_of(diagnosis.suspects)};
  name_suspects(instance, diagnosis, located);
  for (const int test : diagnosis.unexplained) located.unexplained.push_back(tests[test].where.describe(""));

  const internal::Suite further = free_open_results(instance, further_tests(instance, tests, diagnosis));
  internal::Table table = tabulate_suite(instance.model(), further);
  located.further = {table.header, table.rows};
  const bool is_name_taken = std::ranges::count(table.header, "result", fold_case) > 0;
  table.header.push_back(!column.empty() ? column : is_name_taken ? "Verdict" : "Result");
  for (internal::Cells& row : table.rows) row.emplace_back();
  located.commit = [drafts, text = format_table(table, drafts->format)] {
    drafts->main->write(text);
    drafts->commit();
  };
  warn_of_format(instance.model(), further, drafts->format);
  return located;
}

}  // namespace covsat::api
