// For a POSIX system that has no file of its own, and for a browser.
#include "base/system/posix.hpp"

#include <algorithm>
#include <thread>

namespace covsat::internal {

int available_cores() { return std::max(1, static_cast<int>(std::thread::hardware_concurrency())); }
std::int64_t resident_memory() { return 0; }
Path own_program() { return {}; }
Descriptor open_nameless_file(const Path& /*folder*/, int /*permissions*/) { return {}; }
bool name_file(const Descriptor& /*nameless*/, const Path& /*name*/) { return false; }

}  // namespace covsat::internal
