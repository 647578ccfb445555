#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <utility>

namespace covsat::internal {

using Path = std::filesystem::path;
using ByteSink = std::function<void(std::string_view)>;

/// Owns a file descriptor.
class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept;
  ~Descriptor();

  [[nodiscard]] int get() const { return number_; }
  explicit operator bool() const { return number_ >= 0; }

 private:
  int number_ = -1;
};

/// "path: cannot <action>: <the system's reason>", from errno.
[[noreturn]] void throw_file_error(const Path& path, std::string_view action);

/// Passes a file, or standard input for "-", to `consume` piece by piece.
void read_pieces(const Path& path, const ByteSink& consume);

/// A whole file within the size limit, or standard input for "-".
std::string read_file(const Path& path);

Path folder_of(const Path& path);
/// A new name beside `target`, for a file that will take its place.
Path draft_name(const Path& target);

/// A file that appears whole or not at all. "-" is standard output; devices and pipes are written directly.
class OutputFile {
 public:
  explicit OutputFile(Path path);
  ~OutputFile();

  void write(std::string_view bytes);
  [[nodiscard]] bool is_terminal() const;

  /// Puts the file in place. `durable` waits for the disk first, so that it survives a power cut.
  void commit(bool durable = true);

 private:
  void open_draft();

  Path path_;
  Path target_;  // path_ with links followed; empty if written directly
  Path draft_;   // empty while the draft has no name
  Descriptor descriptor_;
};

void write_file(const Path& path, std::string_view bytes);
void make_folder(const Path& path);

/// Refuses before a byte is written if the disk that will hold `path` has less than `bytes` free.
void require_free_space(const Path& path, std::int64_t bytes);

/// A private folder that is removed with all it holds.
class TemporaryFolder {
 public:
  explicit TemporaryFolder(const Path& parent = std::filesystem::temp_directory_path());
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  [[nodiscard]] const Path& path() const { return path_; }

 private:
  Path path_;
};

}  // namespace covsat::internal
