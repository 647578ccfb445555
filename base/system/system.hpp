// All that the portable part asks of a system beyond standard C++. base/CMakeLists.txt picks the files that answer.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <optional>

#include "base/system/files.hpp"

namespace covsat::internal {

/// The cores that this process may use.
int available_cores();

/// The resident memory of this process in bytes, or 0 if the system does not say.
std::int64_t resident_memory();

/// Empty if the system does not say.
Path own_program();

std::string signal_name(int number);

/// Empty if the variable is not set.
inline std::string environment_variable(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing here sets the environment
  return value == nullptr ? "" : value;
}

/// The folder that an XDG variable names, or else its usual place under the home folder. Empty without either.
inline Path user_folder(const char* variable, const Path& under_home) {
  if (std::string named = environment_variable(variable); !named.empty()) return named;
  const Path home = environment_variable("HOME");
  return home.empty() ? home : home / under_home;
}

// Files. Each system also has its own way to put an `OutputFile` in place. After a failure, errno says why.

/// "-" is standard input.
Descriptor open_to_read(const Path& path);
/// How many bytes came: 0 at the end, and less after a failure.
std::ptrdiff_t read_some(const Descriptor& file, std::string& buffer);
bool write_all(int descriptor, std::string_view bytes);
/// Whether it is standard output, a device or a pipe, which no new file can replace.
bool is_written_directly(const Path& path);
/// Whether it is the file that standard input reads from.
bool is_on_standard_input(const Path& path);
/// Only this user can enter it.
std::optional<Path> make_private_folder(const Path& parent);
/// Open to write and to read, and gone once it is closed.
std::FILE* open_scratch_file();

}  // namespace covsat::internal
