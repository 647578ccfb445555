#pragma once

#include <optional>

#include "support/files.hpp"

namespace covsat::model {

/// The tightest quota of processor time on this process's control group and those above it, in whole cores.
/// `root` is where the file system starts.
std::optional<int> cgroup_cores(const Path& root);

}  // namespace covsat::model
