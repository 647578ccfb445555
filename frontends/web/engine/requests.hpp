// What the page can ask. protocol.ts has the fields of each request and answer. Files lie in the current folder, which
// is in the worker's memory.
#pragma once

#include "api/internal/page.hpp"

namespace covsat::web {

struct Request {
  api::Json fields;
  Control control;
  std::function<void(const api::NumberedRows&)> on_rows;

  [[nodiscard]] std::string text(const char* name) const { return fields.at(name).get<std::string>(); }
  [[nodiscard]] Options options() const { return fields.at("options").get<Options>(); }
};

api::Json answer(const Request& request);

}  // namespace covsat::web
