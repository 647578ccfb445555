#include "support/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <random>
#include <utility>

#include "support/error.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "system/system.hpp"

namespace covsat::model {
namespace {

constexpr mode_t kAnyoneMayWrite = 0666;  // narrowed by the umask

Path folder_of(const Path& path) { return path.has_parent_path() ? path.parent_path() : Path("."); }

Path draft_name(const Path& target) {
  return folder_of(target) / fmt::format(".covsat-{}-{:08x}.part", getpid(), std::random_device{}());
}

bool is_written_directly(const Path& path) {
  std::error_code ignored;
  const auto status = std::filesystem::status(path, ignored);
  return path == "-" || path.string().starts_with("/dev/std") || path.string().starts_with("/dev/fd/") ||
         (exists(status) && !is_regular_file(status));
}

}  // namespace

Descriptor::Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}

Descriptor& Descriptor::operator=(Descriptor&& other) noexcept {
  std::swap(number_, other.number_);
  return *this;
}

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

void throw_file_error(const Path& path, std::string_view action) {
  const std::string reason = std::error_code(errno, std::generic_category()).message();
  const std::string stream = action == "read" ? "standard input" : "standard output";
  throw Error(Fault::file, fmt::format("{}: cannot {}: {}", path == "-" ? stream : path.string(), action, reason));
}

void read_pieces(const Path& path, const ByteSink& consume) {
  const Descriptor file(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                    : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file) throw_file_error(path, "read");
  std::string piece(1 << 16, '\0');
  while (const ssize_t length = read(file.get(), piece.data(), piece.size())) {
    if (length < 0 && errno == EINTR) continue;
    if (length < 0) throw_file_error(path, "read");
    consume({piece.data(), static_cast<std::size_t>(length)});
  }
}

std::string read_file(const Path& path) {
  const auto check_size = [&](std::uintmax_t size) {
    if (size <= limits::kInputBytes) return;
    throw Error(Fault::limit, fmt::format("{}: {} or more is past the limit of {} MiB for a file", path.string(),
                                          describe_bytes(static_cast<double>(size)), limits::kInputBytes >> 20));
  };
  std::error_code unknown;
  if (const auto size = file_size(path, unknown); !unknown) check_size(size);
  std::string bytes;
  read_pieces(path, [&](std::string_view piece) {
    check_size(bytes.size() + piece.size());
    bytes += piece;
  });
  return bytes;
}

OutputFile::OutputFile(Path path) : path_(std::move(path)) {
  if (path_ == "-") {
    descriptor_ = Descriptor(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0));
  } else if (is_written_directly(path_)) {
    descriptor_ = Descriptor(open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
  } else {
    open_draft();
  }
  if (!descriptor_) throw_file_error(path_, "write");
}

void OutputFile::open_draft() {
  std::error_code failed;
  target_ = weakly_canonical(path_, failed);
  if (failed) target_ = path_;
  struct stat earlier {};
  const bool replaces = stat(target_.c_str(), &earlier) == 0;
  if (replaces && access(target_.c_str(), W_OK) != 0) return;
  descriptor_ = open_nameless_file(folder_of(target_), kAnyoneMayWrite);
  if (!descriptor_) {
    draft_ = draft_name(target_);
    descriptor_ = Descriptor(open(draft_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, kAnyoneMayWrite));
  }
  if (descriptor_ && replaces) fchmod(descriptor_.get(), earlier.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
}

OutputFile::~OutputFile() {
  if (!draft_.empty()) unlink(draft_.c_str());
}

void OutputFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_.get(), bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) throw_file_error(path_, "write");
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

void OutputFile::commit(bool durable) {
  if (target_.empty()) return;
  if (durable && fsync(descriptor_.get()) != 0 && errno != EINVAL) throw_file_error(path_, "write");
  if (draft_.empty()) {
    if (name_file(descriptor_, target_)) return;
    draft_ = draft_name(target_);
    if (!name_file(descriptor_, draft_)) throw_file_error(path_, "write");
  }
  // Network file systems report a full disk only on close.
  if (close(dup(descriptor_.get())) != 0 || rename(draft_.c_str(), target_.c_str()) != 0) {
    throw_file_error(path_, "write");
  }
  draft_.clear();
}

void write_file(const Path& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.commit();
}

void make_folder(const Path& path) {
  std::error_code failed;
  create_directories(path, failed);
  if (failed) throw Error(Fault::file, fmt::format("{}: cannot make the folder: {}", path.string(), failed.message()));
}

void require_free_space(const Path& path, std::int64_t bytes) {
  if (is_written_directly(path)) return;
  std::error_code unknown;
  const std::uintmax_t available = space(folder_of(path), unknown).available;
  if (unknown || available >= static_cast<std::uintmax_t>(bytes)) return;
  throw Error(Fault::limit,
              fmt::format("{}: needs {}, but the disk has {} free", path.string(),
                          describe_bytes(static_cast<double>(bytes)), describe_bytes(static_cast<double>(available))));
}

TemporaryFolder::TemporaryFolder(const Path& parent) {
  std::string pattern = absolute(parent / "covsat-XXXXXX");
  if (mkdtemp(pattern.data()) == nullptr) throw_file_error(parent, "make a temporary folder");
  path_ = pattern;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  remove_all(path_, ignored);
}

}  // namespace covsat::model
