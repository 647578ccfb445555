// What the process can tell about its surroundings.
#pragma once

#include <cstdlib>

#include "base/system/system.hpp"

namespace covsat::internal {

/// Empty if the variable is not set.
inline std::string environment_variable(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing here sets the environment
  return value == nullptr ? "" : value;
}

/// The folder that an XDG variable names, or else its usual place under the home folder. Empty without either.
inline Path user_folder(const char* variable, const Path& under_home) {
  if (std::string named = environment_variable(variable); !named.empty()) return named;
  const Path home = environment_variable("HOME");
  return home.empty() ? home : home / under_home;
}

}  // namespace covsat::internal
