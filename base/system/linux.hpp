#pragma once

#include <optional>

#include "base/system/files.hpp"

namespace covsat::internal {

/// The tightest quota of processor time on this process's control group and those above it, in whole cores.
/// `root` is where the file system starts.
std::optional<int> cgroup_cores(const Path& root);

}  // namespace covsat::internal
