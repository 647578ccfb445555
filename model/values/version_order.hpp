#pragma once

#include <string_view>

namespace covsat::internal {

/// Below, at or above 0. Runs of digits count as whole numbers, so 3.9 < 3.10 = 3.10.0, and letters after a number mark
/// what comes before it, so 1.0rc1 < 1.0. A leading v counts for nothing.
int compare_versions(std::string_view first, std::string_view second);

}  // namespace covsat::internal
