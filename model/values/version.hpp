// The order of versions: 3.9 < 3.10rc1 < 3.10 = 3.10.0 < 3.10.post1.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace covsat::internal {

/// Bytes that sort as the versions do. Runs of digits count as whole numbers, and letters after a number mark what
/// comes before it, but for those that mean a patch. Nothing for text without a digit.
std::optional<std::string> version_key(std::string_view text);

/// Whether anyone would take it for a version: 3.10, v2, 1.26.4, 18.x, 2.0.0-beta.1.
bool is_plainly_version(std::string_view text);

/// Whether numbers may be meant as versions, as 3.9, 3.11 and 3.12 may, and 0.5, 0.25 and 0.125 may not. `listed` are
/// the values of the parameter `name` in their order, and `other` is what a rule compares them with, if anything.
bool may_be_versions(std::string_view name, std::span<const std::string_view> listed, std::string_view other = {});

}  // namespace covsat::internal
