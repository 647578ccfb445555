// Numbers with a unit or a currency: $4.99, 15%, 512 MB, 200ms, -5C, 1,000 EUR.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace covsat::internal {

struct Amount {
  std::string key;   // bytes that sort as the amounts of one kind do
  std::string kind;  // the same for units that convert into one another, such as MB and GB; empty for a bare number
  bool converts = false;
};

/// Nothing unless the text is one number, with no digit before it or after it.
std::optional<Amount> read_amount(std::string_view text);

}  // namespace covsat::internal
