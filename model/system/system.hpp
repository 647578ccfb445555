// All that the portable core asks of a system beyond standard C++ and POSIX files. Each system has one file here.
#pragma once

#include <cstdint>

#include "support/files.hpp"

namespace covsat::model {

/// The cores that this process may use.
int available_cores();

/// The resident memory of this process in bytes, or 0 if the system does not say.
std::int64_t resident_memory();

/// Empty if the system does not say.
Path own_program();

/// A file without a name, which leaves nothing behind even after a kill. Closed if the system has no such files.
Descriptor open_nameless_file(const Path& folder, int permissions);
/// False if the name is taken.
bool name_file(const Descriptor& nameless, const Path& name);

/// These two do not depend on the user's locale.
std::uint32_t lower_case(std::uint32_t code_point);
long double read_long_double(const char* text, char** end);

}  // namespace covsat::model
