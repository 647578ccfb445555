// What posix_files.cpp asks of the systems that share it.
#pragma once

#include "base/system/files.hpp"

namespace covsat::internal {

/// A file without a name, which leaves nothing behind even after a kill. Closed if the system has no such files.
Descriptor open_nameless_file(const Path& folder, int permissions);
/// False if the name is taken.
bool name_file(const Descriptor& nameless, const Path& name);

}  // namespace covsat::internal
