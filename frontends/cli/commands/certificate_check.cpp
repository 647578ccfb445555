#include "frontends/cli/commands/certificate_check.hpp"

#include "base/streams/compression.hpp"
#include "check/certificate/checker.hpp"
#include "frontends/cli/common/console.hpp"

namespace covsat::cli {
namespace {

bool is_complete(const Verification& suite) {
  return suite.ok && std::ranges::count(suite.warnings, api::kLacksRequiredRow) == 0;
}

}  // namespace

CertificateVerdict check_certificate_file(const Model& loaded, const Verification& suite, const Arguments& arguments) {
  const internal::Model& model = loaded.data().model;
  const int strength = internal::resolve_strength(model, internal::parse_settings(arguments.job_options()).strength);
  std::string text;
  internal::read_lines(arguments.get("certificate"), [&](std::string_view line) { text.append(line).push_back('\n'); });
  int refutations = 0;
  const auto write_out = [&](const internal::Cnf& formula, const std::string& proof) {
    if (!arguments.has("write-proofs")) return;
    const internal::Path folder = arguments.get("write-proofs");
    internal::make_folder(folder);
    internal::write_file(folder / fmt::format("refutation-{}.cnf", ++refutations), formula.as_dimacs());
    internal::write_file(folder / fmt::format("refutation-{}.drat", refutations), proof);
  };
  try {
    const internal::Certificate certificate = internal::read_certificate(model, text);
    internal::check_certificate(model, strength, certificate, {}, write_out);
    if (arguments.has("write-proofs") && refutations == 0) warn("the certificate has no refutation to write out");
    const bool is_optimal = is_complete(suite) && suite.tests == certificate.lower_bound;
    return {.lower_bound = certificate.lower_bound, .is_optimal = is_optimal};
  } catch (const internal::FalseCertificate& fault) {
    return {.fault = arguments.get("certificate") + ": " + fault.what()};
  }
}

std::string describe_verdict(const CertificateVerdict& verdict, const Verification& suite) {
  if (!verdict.fault.empty()) return "FAILED: the certificate proves nothing: " + verdict.fault + "\n";
  const std::string shown =
      "the certificate shows that a suite needs " + internal::counted(verdict.lower_bound, "test");
  if (verdict.is_optimal) return "OPTIMAL: " + shown + "\n";
  return fmt::format("NOT SHOWN OPTIMAL: {}, and this one {}\n", shown,
                     is_complete(suite) ? "has " + internal::with_commas(suite.tests) : "is not complete");
}

}  // namespace covsat::cli
