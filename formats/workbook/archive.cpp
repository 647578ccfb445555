#include "formats/workbook/archive.hpp"

#include <minizip/unzip.h>
#include <minizip/zip.h>

namespace covsat::internal {
namespace {

/// Bytes in memory, as the file that minizip wants. It is either read or written.
struct MemoryFile {
  std::string_view bytes = {};
  std::string written = {};
  ZPOS64_T place = 0;

  static MemoryFile& of(void* file) { return *static_cast<MemoryFile*>(file); }

  zlib_filefunc64_def functions() {
    zlib_filefunc64_def all{};
    all.opaque = this;
    all.zopen64_file = [](void* self, const void* /*name*/, int /*mode*/) { return self; };
    all.zread_file = [](void* self, void* /*file*/, void* buffer, uLong wanted) -> uLong {
      MemoryFile& file = of(self);
      const auto length = static_cast<uLong>(file.bytes.copy(static_cast<char*>(buffer), wanted, file.place));
      file.place += length;
      return length;
    };
    all.zwrite_file = [](void* self, void* /*file*/, const void* buffer, uLong length) -> uLong {
      MemoryFile& file = of(self);
      file.bytes = file.written.replace(file.place, length, static_cast<const char*>(buffer), length);
      file.place += length;
      return length;
    };
    all.ztell64_file = [](void* self, void* /*file*/) { return of(self).place; };
    all.zseek64_file = [](void* self, void* /*file*/, ZPOS64_T offset, int origin) -> long {
      MemoryFile& file = of(self);
      if (origin != ZLIB_FILEFUNC_SEEK_SET) offset += origin == ZLIB_FILEFUNC_SEEK_CUR ? file.place : file.bytes.size();
      if (offset > file.bytes.size()) return -1;
      file.place = offset;
      return 0;
    };
    all.zclose_file = all.zerror_file = [](void* /*self*/, void* /*file*/) { return 0; };
    return all;
  }
};

class ZipWriter {
 public:
  ZipWriter() {
    zlib_filefunc64_def functions = file_.functions();
    zip_.reset(zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &functions));
    if (!zip_) throw std::bad_alloc();
  }

  /// `packed` describes content that is packed already.
  void add(const std::string& name, std::string_view content, const unz_file_info64* packed = nullptr) {
    constexpr uLong kFirstDayOfDos = 0x210000;  // and not the clock, so that the same edit gives the same bytes
    zip_fileinfo about{};
    about.dosDate = packed != nullptr ? packed->dosDate : kFirstDayOfDos;
    const int method = packed != nullptr ? static_cast<int>(packed->compression_method) : Z_DEFLATED;
    check(zipOpenNewFileInZip2(zip_.get(), name.c_str(), &about, nullptr, 0, nullptr, 0, nullptr, method,
                               Z_DEFAULT_COMPRESSION, packed != nullptr ? 1 : 0));
    check(zipWriteInFileInZip(zip_.get(), content.data(), static_cast<unsigned>(content.size())));
    check(packed != nullptr ? zipCloseFileInZipRaw64(zip_.get(), packed->uncompressed_size, packed->crc)
                            : zipCloseFileInZip(zip_.get()));
  }

  std::string finish() {
    check(close(zip_.release()));
    return std::move(file_.written);
  }

 private:
  static int close(zipFile zip) { return zipClose(zip, nullptr); }
  static void check(int status) {
    if (status != ZIP_OK) throw Error(Fault::file, "cannot pack the workbook");
  }

  MemoryFile file_;
  std::unique_ptr<void, int (*)(zipFile)> zip_{nullptr, close};
};

}  // namespace

struct ZipArchive::Open {
  struct Entry {
    unz64_file_pos place;
    unz_file_info64 about;
  };

  MemoryFile file;
  std::unique_ptr<void, int (*)(unzFile)> zip{nullptr, unzClose};
  std::vector<Entry> entries;

  /// Nothing if the entry is damaged.
  std::optional<std::string> content_of(std::size_t index, bool stays_packed) {
    const Entry& entry = entries[index];
    if (entry.about.compressed_size > file.bytes.size() || unzGoToFilePos64(zip.get(), &entry.place) != UNZ_OK ||
        unzOpenCurrentFile2(zip.get(), nullptr, nullptr, stays_packed ? 1 : 0) != UNZ_OK)
      return std::nullopt;
    std::string content(stays_packed ? entry.about.compressed_size : entry.about.uncompressed_size, '\0');
    const int length = unzReadCurrentFile(zip.get(), content.data(), static_cast<unsigned>(content.size()));
    // A wrong checksum shows at the closing.
    if (unzCloseCurrentFile(zip.get()) != UNZ_OK || length != std::ssize(content)) return std::nullopt;
    return content;
  }
};

ZipArchive::ZipArchive(Position where, std::string_view bytes)
    : where_(std::move(where)), open_(std::make_unique<Open>()) {
  open_->file.bytes = bytes;
  zlib_filefunc64_def functions = open_->file.functions();
  open_->zip.reset(unzOpen2_64("", &functions));
  unzFile zip = open_->zip.get();
  std::string name(1 << 16, '\0');  // holds the longest there can be
  for (int status = unzGoToFirstFile(zip); status != UNZ_END_OF_LIST_OF_FILE; status = unzGoToNextFile(zip)) {
    expect(status);
    Open::Entry& entry = open_->entries.emplace_back();
    expect(unzGetFilePos64(zip, &entry.place));
    expect(unzGetCurrentFileInfo64(zip, &entry.about, name.data(), static_cast<uLong>(name.size()), nullptr, 0, nullptr,
                                   0));
    names_.push_back(name.substr(0, entry.about.size_filename));
  }
}

ZipArchive::~ZipArchive() = default;

void ZipArchive::refuse(const std::string& cause) const {
  throw Error(Fault::file, where_, "cannot read this as an xlsx workbook: " + cause);
}

void ZipArchive::expect(int status) const {
  if (status != UNZ_OK) refuse("it is damaged");
}

std::uint64_t ZipArchive::unpacked_size(std::size_t entry) { return open_->entries[entry].about.uncompressed_size; }

std::string ZipArchive::read(std::size_t entry) {
  std::optional<std::string> content = open_->content_of(entry, false);
  if (!content) refuse("it is damaged");
  return std::move(*content);
}

std::string ZipArchive::with(Changes changes) {
  ZipWriter writer;
  for (std::size_t entry = 0; entry < names_.size(); ++entry) {
    if (const auto change = changes.extract(names_[entry])) {
      if (const std::optional<std::string>& content = change.mapped()) writer.add(names_[entry], *content);
      continue;
    }
    const std::optional<std::string> packed = open_->content_of(entry, true);
    if (!packed) refuse("it is damaged");
    writer.add(names_[entry], *packed, &open_->entries[entry].about);
  }
  for (const auto& [name, content] : changes) {
    if (content) writer.add(name, *content);
  }
  return writer.finish();
}

}  // namespace covsat::internal
