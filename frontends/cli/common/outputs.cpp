#include "frontends/cli/common/outputs.hpp"

#include <nlohmann/json.hpp>

#include "base/system/system.hpp"
#include "formats/suites/configurations.hpp"
#include "frontends/cli/common/console.hpp"

namespace covsat::cli {
namespace {

internal::Path checked_path(const Arguments& arguments, const std::string& name) {
  internal::Path path = arguments.get(name, "-");
  refuse_overwriting_input(path, arguments);
  return path;
}

std::string describe_result(const internal::JobResult& result, internal::Problem problem) {
  const auto tests = std::ssize(result.suite->rows);
  const internal::Verdict& verdict = result.suite->verdict;
  const bool is_complete = verdict.missing == 0;
  std::string line = internal::counted(tests, "test") + (tests == 1 ? " covers " : " cover ") +
                     (is_complete ? "all " : internal::with_commas(verdict.covered) + " of ") +
                     internal::counted(verdict.allowed(), "allowed tuple");
  if (const auto& set_ups = result.set_ups) {
    line += fmt::format(" in {} ({})", internal::counted(set_ups->used, "set-up"),
                        set_ups->used == set_ups->lower_bound
                            ? "the fewest possible"
                            : fmt::format("at least {} are needed", set_ups->lower_bound));
  }
  if (result.index > 1) line += fmt::format(" at index {}", result.index);
  // Rounded down, so that a suite with a gap never shows as 100%.
  const std::int64_t hundredths = verdict.covered * 10'000 / std::max<std::int64_t>(1, verdict.allowed());
  if (!is_complete) line += fmt::format(" ({}.{:02}%)", hundredths / 100, hundredths % 100);
  if (problem == internal::Problem::tn || (problem == internal::Problem::can_tn && !is_complete)) {
    return line + (result.is_optimal ? "; proved optimal: no suite of this size covers more" : "; not proved optimal");
  }
  return line + (result.is_optimal ? "; proved optimal: " + result.bound.argument
                                   : fmt::format("; not proved optimal: the lower bound is {}", result.bound.tests));
}

}  // namespace

bool is_same_file(const internal::Path& first, const internal::Path& second) {
  std::error_code ignored;
  if (internal::is_written_directly(first)) return false;
  return std::filesystem::equivalent(first, second, ignored) || first.lexically_normal() == second.lexically_normal();
}

void refuse_overwriting_input(const internal::Path& output, const Arguments& arguments) {
  std::vector<internal::Path> inputs;
  for (const char* name :
       {"MODEL", "SUITE", "FORMULA", "SOLVER_OUTPUT", "CONFIG", "constraints", "catalog", "solver-path"}) {
    if (arguments.has(name)) inputs.emplace_back(arguments.get(name));
  }
  for (const internal::Path& file : internal::further_input_files(arguments.get("MODEL"))) inputs.push_back(file);
  for (const std::string& results : arguments.all("RESULTS")) inputs.emplace_back(results);
  if (arguments.has("extend")) inputs.emplace_back(arguments.get("extend"));
  for (const internal::Path& input : inputs) {
    if (is_same_file(output, input))
      throw Error(Error::Kind::usage, output.string() + ": this is an input of the command; write to another file");
  }
}

internal::TableFormat output_format(const Arguments& arguments) {
  return arguments.has("output-format") ? internal::kTableFormats.parse(arguments.get("output-format"))
                                        : internal::table_format_of(arguments.get("output"));
}

Argument output_format_argument() {
  return {"output-format",
          "WORD",
          "Default: by the file's ending, else csv. spreadsheet is CSV that runs no formula",
          0,
          false,
          internal::kTableFormats.names()};
}

void warn_of_format(const internal::Model& model, const internal::Suite& rows, internal::TableFormat format) {
  constexpr std::size_t kMostJobsOfGitHub = 256;
  if (format == internal::TableFormat::github && rows.size() > kMostJobsOfGitHub) {
    warn(
        fmt::format("GitHub runs at most {} jobs of a matrix, and this has {}; split it, or set a budget with "
                    "--problem tn --tests {}",
                    kMostJobsOfGitHub, internal::with_commas(std::ssize(rows)), kMostJobsOfGitHub));
  }
  if (format != internal::TableFormat::csv && format != internal::TableFormat::tsv) return;
  if (const auto formula = internal::find_formula(model, rows))
    warn("a spreadsheet would run " + internal::quote(*formula) +
         " as a formula; --output-format spreadsheet keeps it text");
}

std::vector<Argument> SuiteOutput::arguments() {
  return {{"output", "FILE", "Where the suite goes (default: standard output)", 'o'},
          output_format_argument(),
          {"summary", "FILE", "Also write JSON with the size, the bound, the coverage and each improvement"}};
}

SuiteOutput::SuiteOutput(const Arguments& arguments)
    : format_(output_format(arguments)), path_(checked_path(arguments, "output")) {
  if (format_ != internal::TableFormat::featureide) suite_.emplace(path_);
  std::vector<std::pair<std::string, internal::Path>> taken{{"suite", arguments.get("output", "-")}};
  const auto open = [&](const std::string& name, std::optional<internal::OutputFile>& file) {
    if (!arguments.has(name)) return;
    for (const auto& [other, path] : taken) {
      if (is_same_file(arguments.get(name), path))
        throw Error(Error::Kind::usage, fmt::format("the {} and the {} need a file each", other, name));
    }
    file.emplace(taken.emplace_back(name, checked_path(arguments, name)).second);
  };
  open("summary", summary_);
  open("certificate", certificate_);
}

void SuiteOutput::check(const internal::Model& model) const {
  if (!suite_) internal::check_configurations_folder(model, path_);
}

void SuiteOutput::write(const internal::Model& model, const internal::JobResult& result, const std::string& solver,
                        internal::Problem problem) {
  api::require_suite(result, solver);
  for (const std::string& note : result.notes) warn(note);
  warn_of_format(model, result.suite->rows, format_);
  if (suite_) {
    internal::write_suite(model, result.suite->rows, format_, [&](std::string_view piece) { suite_->write(piece); });
  } else {
    internal::write_configurations(model, result.suite->rows, path_);
  }
  if (summary_) summary_->write(internal::format_json(internal::summarise(result)));
  if (certificate_) certificate_->write(internal::write_certificate(model, result.certificate.value()));
  if (suite_) suite_->commit();
  if (certificate_) certificate_->commit();
  if (summary_) summary_->commit();
  say(describe_result(result, problem));
}

}  // namespace covsat::cli
