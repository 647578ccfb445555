#include "frontends/cli/commands/commands.hpp"

namespace covsat::cli {
namespace {

using api::CertificateVerdict;

bool is_shown_optimal(const Verification& suite, const CertificateVerdict& certificate) {
  return certificate.fault.empty() && suite.ok && suite.has_required_rows && suite.tests == certificate.lower_bound;
}

std::string describe_verdict(const CertificateVerdict& verdict, const Verification& suite) {
  if (!verdict.fault.empty()) return "FAILED: the certificate proves nothing: " + verdict.fault + "\n";
  const std::string shown = "the certificate shows that a suite needs " + api::counted(verdict.lower_bound, "test");
  if (is_shown_optimal(suite, verdict)) return "OPTIMAL: " + shown + "\n";
  return fmt::format("NOT SHOWN OPTIMAL: {}, and this one {}\n", shown,
                     suite.ok && suite.has_required_rows ? "has " + api::with_commas(suite.tests) : "is not complete");
}

std::string verification_json(const Verification& result, const std::optional<CertificateVerdict>& certificate) {
  api::Json json{{"ok", result.ok},
                 {"tests", result.tests},
                 {"allowed_tuples", result.allowed_tuples},
                 {"covered_tuples", result.covered_tuples},
                 {"missing_count", result.allowed_tuples - result.covered_tuples},
                 {"missing_tuples", result.missing_tuples},
                 {"invalid_rows", api::Json::array()},
                 {"covered_after_row", result.covered_after_row}};
  for (const InvalidRow& row : result.invalid_rows)
    json["invalid_rows"].push_back({{"row", row.row}, {"place", row.place}, {"broken_rules", row.broken_rules}});
  if (certificate) {
    json["optimal"] = is_shown_optimal(result, *certificate);
    json["certificate"] = {
        {"ok", certificate->fault.empty()}, {"lower_bound", certificate->lower_bound}, {"fault", certificate->fault}};
  }
  return api::format_json(json);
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
    text += fmt::format("and {} more\n", api::with_commas(missing - static_cast<std::int64_t>(shown)));
  const std::string tests = api::counted(result.tests, "test");
  const std::string tuples = api::counted(result.allowed_tuples, "allowed tuple");
  if (result.ok) return text + fmt::format("OK: {}, all valid, covering all {}\n", tests, tuples);
  return text + fmt::format("FAILED: {} of {} invalid, and {} of {} missing\n", result.invalid_rows.size(), tests,
                            api::with_commas(missing), tuples);
}

int run_verify(const Arguments& arguments) {
  if (arguments.has("write-proofs") && !arguments.has("certificate"))
    throw Error(Error::Kind::usage, "--write-proofs needs --certificate");
  const Model model = load_model(arguments);
  const Verification result = verify_file(model, arguments.get("SUITE"), arguments.job_options());
  std::ranges::for_each(result.warnings, api::warn);
  std::optional<CertificateVerdict> certificate;
  if (arguments.has("certificate"))
    certificate = api::check_certificate(model, arguments.job_options(), arguments.get("certificate"),
                                         arguments.get("write-proofs"));
  print(arguments.has("json")
            ? verification_json(result, certificate)
            : verification_text(result) + (certificate ? describe_verdict(*certificate, result) : ""));
  return result.ok && (!certificate || certificate->fault.empty()) ? kDone : kFaultFound;
}

}  // namespace

Command verify_command() {
  return Command{"verify",
                 "Check any tool's suite: invalid rows, missing tuples, coverage after each row",
                 {model_argument(),
                  {"SUITE", "FILE", "CSV, TSV, xlsx, JSON, YAML or Markdown, with its columns in any order", 0, true},
                  {"json", "", "Write JSON"},
                  {"certificate", "FILE", "Check this evidence from `generate`, and say whether the suite is optimal"},
                  {"write-proofs", "FOLDER", "Write the certificate's formulas and DRAT proofs, for another checker"},
                  {"extend", "FILE", "The rows that the suite had to keep, as given to `generate`"}},
                 {"covsat verify shop.pict suite.csv", "pict shop.pict | covsat verify shop.pict - -t 3 --json"},
                 run_verify}
      .with_job_options({"strength", "index", "threads", "reading"});
}

}  // namespace covsat::cli
