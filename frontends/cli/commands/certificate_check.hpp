// `verify --certificate`.
#pragma once

#include "frontends/cli/common/command.hpp"

namespace covsat::cli {

struct CertificateVerdict {
  std::string fault;  // empty if it holds
  int lower_bound = 0;
  bool is_optimal = false;
};

CertificateVerdict check_certificate_file(const Model& loaded, const Verification& suite, const Arguments& arguments);
std::string describe_verdict(const CertificateVerdict& verdict, const Verification& suite);

}  // namespace covsat::cli
