#include "api/bridge.hpp"
#include "base/limits.hpp"
#include "base/streams/compression.hpp"
#include "check/certificate/checker.hpp"

namespace covsat::api {

CertificateVerdict check_certificate(const Model& model, const Options& options, const Path& file, const Path& proofs) {
  const internal::Model& inner = model.data().model;
  const int strength = resolve_strength(inner, internal::parse_settings(options).strength);
  std::string text;
  internal::read_stream(file, [&](std::string_view piece) {
    if (std::ssize(text) + std::ssize(piece) > internal::limits::kInputBytes) {
      throw Error(Error::Kind::limit, fmt::format("{}: this is past the limit of {} MiB for a file", file.string(),
                                                  internal::limits::kInputBytes >> 20));
    }
    text += piece;
  });
  int refutations = 0;
  const auto write_out = [&](const internal::Cnf& formula, const std::string& proof) {
    if (proofs.empty()) return;
    internal::make_folder(proofs);
    write_file(proofs / fmt::format("refutation-{}.cnf", ++refutations), formula.as_dimacs());
    write_file(proofs / fmt::format("refutation-{}.drat", refutations), proof);
  };
  try {
    const internal::Certificate certificate = read_certificate(inner, text);
    internal::check_certificate(inner, strength, certificate, {}, write_out);
    if (!proofs.empty() && refutations == 0) warn("the certificate has no refutation to write out");
    return {.lower_bound = certificate.lower_bound};
  } catch (const internal::FalseCertificate& fault) {
    return {.fault = file.string() + ": " + fault.what()};
  }
}

}  // namespace covsat::api
