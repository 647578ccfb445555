#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace covsat::internal {

/// Keeps its keys in the order in which they were set.
using Json = nlohmann::ordered_json;

/// Indented unless `indent` is negative, and with a line end. Bytes that are not UTF-8 are replaced.
inline std::string format_json(const Json& json, int indent = 2) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace covsat::internal
