#include <minizip/unzip.h>

#include <memory>

#include "formats/workbook/workbook.hpp"

namespace covsat::internal {
namespace {

/// Bytes in memory, as the file that minizip wants.
struct MemoryFile {
  std::string_view bytes;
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

}  // namespace

bool read_zip(std::string_view bytes, const std::function<bool(const std::string&)>& is_wanted,
              const std::function<void(const std::string&, std::string_view)>& consume) {
  MemoryFile file{bytes};
  zlib_filefunc64_def functions = file.functions();
  const std::unique_ptr<void, int (*)(unzFile)> zip(unzOpen2_64("", &functions), unzClose);
  if (!zip) return false;
  std::string buffer(1 << 16, '\0');  // holds the longest name there can be
  const auto room = static_cast<unsigned>(buffer.size());
  for (int status = unzGoToFirstFile(zip.get()); status != UNZ_END_OF_LIST_OF_FILE;
       status = unzGoToNextFile(zip.get())) {
    unz_file_info64 entry{};
    if (status != UNZ_OK ||
        unzGetCurrentFileInfo64(zip.get(), &entry, buffer.data(), room, nullptr, 0, nullptr, 0) != UNZ_OK)
      return false;
    const std::string path = buffer.substr(0, entry.size_filename);
    if (!is_wanted(path)) continue;
    if (unzOpenCurrentFile(zip.get()) != UNZ_OK) return false;
    while (const int length = unzReadCurrentFile(zip.get(), buffer.data(), room)) {
      if (length < 0) return false;
      consume(path, {buffer.data(), static_cast<std::size_t>(length)});
    }
    if (unzCloseCurrentFile(zip.get()) != UNZ_OK) return false;  // a wrong checksum shows here
  }
  return true;
}

}  // namespace covsat::internal
