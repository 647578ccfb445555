// What differs between the POSIX systems, which share posix_files.cpp.
#pragma once

#include "base/system/system.hpp"

namespace covsat::internal {

/// A file without a name, which leaves nothing behind even after a kill. Closed if the system has no such files.
Descriptor open_nameless_file(const Path& folder, int permissions);
/// False if the name is taken.
bool name_file(const Descriptor& nameless, const Path& name);

/// On Linux alone: the tightest quota of processor time on this process's control group and those above it, in whole
/// cores. `root` is where the file system starts.
std::optional<int> cgroup_cores(const Path& root);

}  // namespace covsat::internal
