// What the page can ask. web/page/protocol.ts has the fields of each request and answer. Files lie in the current
// folder, which is in the worker's memory.
#pragma once

#include <nlohmann/json.hpp>

#include "api/bridge.hpp"

namespace covsat::web {

using internal::Json;

struct Request {
  Json fields;
  internal::JobControl control;

  [[nodiscard]] std::string text(const char* name) const { return fields.at(name).get<std::string>(); }
  [[nodiscard]] Options options() const { return fields.at("options").get<Options>(); }
  /// Refuses a job that a browser has no room for.
  [[nodiscard]] Model load_model(const Options& defaults = {}) const;
};

Json decode_text(const Request& request);
Json check_model(const Request& request);
Json find_forbidden_pairs(const Request& request);

Json read_form(const Request& request);
Json write_form(const Request& request);

Json generate_suite(const Request& request);
/// Verifies a suite that a search has sent.
Json adopt_suite(const Request& request);
Json verify_suite(const Request& request);
Json update_suite(const Request& request);
Json trace_coverage(const Request& request);
Json export_suite(const Request& request);

}  // namespace covsat::web
