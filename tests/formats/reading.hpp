#pragma once

#include "tests/support/support.hpp"

namespace covsat::internal::tests {

inline int count_valid(const std::string& text) { return count_of(valid_rows(model_of(text))); }
inline std::string reading_error(const std::string& text) {
  return error_of([&] { const Instance instance(model_of(text), std::nullopt); });
}
inline std::string acts(const std::string& rules) {
  return "[Parameter]\na (boolean) : true, false\nb (boolean) : true, false\nc (boolean) : true, false\nn (int) : -2, "
         "0, 3\n[Constraint]\n" +
         rules;
}

}  // namespace covsat::internal::tests
