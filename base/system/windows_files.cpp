// Files on Windows. All are binary, so that a suite has the same bytes as on any other system.
#include <fcntl.h>
#include <io.h>

#include <cerrno>
#include <chrono>
#include <thread>

#include "base/error.hpp"
#include "base/system/system.hpp"
#include "base/system/windows.hpp"
#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

// Excel lets others read a file that it holds only if they let it write.
constexpr DWORD kShareAll = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

HANDLE handle_of(int descriptor) {
  return reinterpret_cast<HANDLE>(_get_osfhandle(descriptor));  // NOLINT(performance-no-int-to-ptr)
}

void set_errno_from_windows() {
  const std::error_condition reason = std::system_category().default_error_condition(static_cast<int>(GetLastError()));
  errno = reason.category() == std::generic_category() ? reason.value() : EIO;
}

/// Past 259 characters a path needs a mark, unless the user has changed a setting.
std::wstring long_name(const Path& path) {
  std::error_code failed;
  const std::wstring full = absolute(path, failed).lexically_normal().native();
  if (failed || full.size() < MAX_PATH || full.starts_with(LR"(\\?\)")) return path.native();
  return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

Descriptor open_file(const Path& path, DWORD access, DWORD creation, DWORD flags = FILE_ATTRIBUTE_NORMAL) {
  const HANDLE file = CreateFileW(long_name(path).c_str(), access, kShareAll, nullptr, creation, flags, nullptr);
  if (file != INVALID_HANDLE_VALUE) return Descriptor(_open_osfhandle(reinterpret_cast<intptr_t>(file), _O_BINARY));
  const DWORD reason = GetLastError();
  set_errno_from_windows();
  if (std::error_code ignored; is_directory(path, ignored)) errno = EISDIR;
  if (reason == ERROR_SHARING_VIOLATION) errno = EBUSY;
  return {};
}

bool is_console(HANDLE handle) {
  DWORD mode = 0;
  return GetConsoleMode(handle, &mode) != 0;
}

/// A marked file goes when its handle closes, so that even a kill leaves nothing behind.
bool mark_for_deletion(const Descriptor& file, bool goes) {
  FILE_DISPOSITION_INFO disposition{static_cast<BOOLEAN>(goes)};
  return SetFileInformationByHandle(handle_of(file.get()), FileDispositionInfo, &disposition, sizeof disposition) != 0;
}

bool is_held(const Path& path) { return !open_file(path, GENERIC_WRITE | DELETE, OPEN_EXISTING) && errno == EBUSY; }

/// Virus scanners and indexers hold a file for a moment.
template <class Step>
bool patiently(Step step) {
  constexpr int kTries = 20;
  for (int tried = 1; !step(); ++tried) {
    if (tried == kTries) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
  }
  return true;
}

/// As suite.new.csv, or suite.new-2.csv if that is taken. Empty after a failure.
Path keep_beside(const Path& draft, const Path& target) {
  for (int number = 1;; ++number) {
    const std::string mark = number == 1 ? ".new" : fmt::format(".new-{}", number);
    Path name = Path(target).replace_extension(mark + target.extension().string());
    if (MoveFileExW(long_name(draft).c_str(), long_name(name).c_str(), 0) != 0) return name;
    if (GetLastError() != ERROR_ALREADY_EXISTS && GetLastError() != ERROR_FILE_EXISTS) return {};
  }
}

std::ptrdiff_t read_console(HANDLE console, std::string& buffer) {
  std::wstring units(buffer.size() / 3, L'\0');
  DWORD count = 0;
  if (ReadConsoleW(console, units.data(), static_cast<DWORD>(units.size()), &count, nullptr) == 0) return 0;
  units.resize(count);
  const std::string text = narrow(units.substr(0, units.find(L'\x1a')));  // Ctrl-Z ends the input
  return static_cast<std::ptrdiff_t>(text.copy(buffer.data(), buffer.size()));
}

/// As much as ends in a whole character, since a console shows bytes by its own code page.
std::size_t write_console(HANDLE console, std::string_view bytes) {
  std::size_t length = std::min<std::size_t>(bytes.size(), 1 << 13);
  while (length > 1 && length < bytes.size() && continues_character(bytes[length])) --length;
  const std::wstring units = widen(bytes.substr(0, length));
  DWORD written = 0;
  return WriteConsoleW(console, units.data(), static_cast<DWORD>(units.size()), &written, nullptr) != 0 ? length : 0;
}

}  // namespace

Descriptor open_to_read(const Path& path) {
  return path == "-" ? Descriptor(_dup(0)) : open_file(path, GENERIC_READ, OPEN_EXISTING);
}

std::ptrdiff_t read_some(const Descriptor& file, std::string& buffer) {
  const HANDLE handle = handle_of(file.get());
  if (is_console(handle)) return read_console(handle, buffer);
  DWORD length = 0;
  if (ReadFile(handle, buffer.data(), static_cast<DWORD>(buffer.size()), &length, nullptr) != 0) return length;
  if (GetLastError() == ERROR_BROKEN_PIPE || GetLastError() == ERROR_HANDLE_EOF) return 0;
  set_errno_from_windows();
  return -1;
}

bool write_all(int descriptor, std::string_view bytes) {
  const HANDLE handle = handle_of(descriptor);
  const bool is_shown = is_console(handle);
  while (!bytes.empty()) {
    DWORD written = 0;
    if (is_shown) {
      written = static_cast<DWORD>(write_console(handle, bytes));
    } else {
      WriteFile(handle, bytes.data(), static_cast<DWORD>(std::min<std::size_t>(bytes.size(), 1 << 24)), &written,
                nullptr);
    }
    if (written == 0) {
      const bool has_no_reader = GetLastError() == ERROR_NO_DATA || GetLastError() == ERROR_PIPE_NOT_CONNECTED;
      set_errno_from_windows();
      if (has_no_reader) errno = EPIPE;
      return false;
    }
    bytes.remove_prefix(written);
  }
  return true;
}

bool is_written_directly(const Path& path) {
  std::error_code ignored;
  const auto status = std::filesystem::status(path, ignored);
  // Windows spells out NUL, CON and pipes as \\.\NUL.
  return path == "-" || absolute(path, ignored).native().starts_with(LR"(\\.\)") ||
         (exists(status) && !is_regular_file(status));
}

bool is_on_standard_input(const Path& path) {
  BY_HANDLE_FILE_INFORMATION input{};
  BY_HANDLE_FILE_INFORMATION named{};
  if (GetFileType(handle_of(0)) != FILE_TYPE_DISK || GetFileInformationByHandle(handle_of(0), &input) == 0)
    return false;
  const Descriptor file = open_file(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING);
  return file && GetFileInformationByHandle(handle_of(file.get()), &named) != 0 &&
         input.dwVolumeSerialNumber == named.dwVolumeSerialNumber && input.nFileIndexHigh == named.nFileIndexHigh &&
         input.nFileIndexLow == named.nFileIndexLow;
}

std::optional<Path> make_private_folder(const Path& parent) {
  // It takes its rights from its parent, and the folder for temporary files is the user's own.
  const Path folder = draft_name(parent / "folder");
  if (CreateDirectoryW(long_name(folder).c_str(), nullptr) != 0) return folder;
  set_errno_from_windows();
  return std::nullopt;
}

std::FILE* open_scratch_file() {
  // std::tmpfile wants the root of the drive, where users may not write.
  const Descriptor file = open_file(draft_name(std::filesystem::temp_directory_path() / "scratch"),
                                    GENERIC_READ | GENERIC_WRITE, CREATE_NEW, FILE_FLAG_DELETE_ON_CLOSE);
  return file ? _fdopen(_dup(file.get()), "w+b") : nullptr;
}

OutputFile::OutputFile(Path path) : path_(std::move(path)) {
  if (path_ == "-") {
    descriptor_ = Descriptor(_dup(1));
  } else if (is_written_directly(path_)) {
    descriptor_ = open_file(path_, GENERIC_WRITE, OPEN_EXISTING);
  } else {
    open_draft();
  }
  if (!descriptor_) throw_file_error(path_, "write");
}

void OutputFile::open_draft() {
  target_ = path_;
  if (!patiently([&] { return !is_held(target_); })) {
    throw Error(Fault::file, path_.string() +
                                 ": cannot write: it is open in another program, such as Excel; close it there, or "
                                 "write to another file");
  }
  if (!open_file(target_, GENERIC_WRITE, OPEN_EXISTING) && errno != ENOENT) return;
  draft_ = draft_name(target_);
  descriptor_ = open_file(draft_, GENERIC_WRITE | DELETE, CREATE_NEW);
  if (descriptor_) mark_for_deletion(descriptor_, true);
}

OutputFile::~OutputFile() {
  descriptor_ = {};
  if (!draft_.empty()) DeleteFileW(long_name(draft_).c_str());
}

void OutputFile::commit(bool durable) {
  if (target_.empty()) return;
  const auto fail = [&] {
    set_errno_from_windows();
    throw_file_error(path_, "write");
  };
  if (durable && FlushFileBuffers(handle_of(descriptor_.get())) == 0) fail();
  mark_for_deletion(descriptor_, false);
  descriptor_ = {};
  const auto replace = [&] {
    return MoveFileExW(long_name(draft_).c_str(), long_name(target_).c_str(), MOVEFILE_REPLACE_EXISTING) != 0;
  };
  if (patiently(replace)) {
    draft_.clear();
    return;
  }
  set_errno_from_windows();
  const std::string reason = std::error_code(errno, std::generic_category()).message();
  // Most often it was opened while the work went on, which should not be lost for that.
  const Path kept = keep_beside(draft_, target_);
  if (kept.empty()) fail();
  draft_.clear();
  throw Error(Fault::file,
              fmt::format("{}: cannot replace it: {}; the new file is {}", path_.string(),
                          is_held(target_) ? "it is open in another program, such as Excel" : reason, kept.string()));
}

}  // namespace covsat::internal
