#pragma once

#include <archive.h>
#include <archive_entry.h>

#include <memory>

#include "base/error.hpp"
#include "base/system/files.hpp"

namespace covsat::internal {

/// A gzipped tar, or a zip if the name says so, that appears whole or not at all. Its bytes hold no date or owner.
class Archive {
 public:
  explicit Archive(const Path& path) : file_(path), writer_(archive_write_new(), archive_write_free) {
    if (path.extension() == ".zip") {
      check(archive_write_set_format_zip(writer_.get()) == ARCHIVE_OK);
    } else {
      check(archive_write_set_format_pax_restricted(writer_.get()) == ARCHIVE_OK &&
            archive_write_add_filter_gzip(writer_.get()) == ARCHIVE_OK &&
            archive_write_set_options(writer_.get(), "gzip:!timestamp") == ARCHIVE_OK);
    }
    archive_write_set_bytes_in_last_block(writer_.get(), 1);
    const auto write = [](archive* /*writer*/, void* self, const void* bytes, std::size_t length) -> la_ssize_t {
      try {
        static_cast<Archive*>(self)->file_.write({static_cast<const char*>(bytes), length});
        return static_cast<la_ssize_t>(length);
      } catch (const Error&) {
        static_cast<Archive*>(self)->write_error_ = std::current_exception();
        return -1;
      }
    };
    check(archive_write_open(writer_.get(), this, nullptr, write, nullptr) == ARCHIVE_OK);
  }

  void add(const std::string& name, std::int64_t bytes, const std::function<void(const ByteSink&)>& produce) {
    constexpr std::time_t kFixedDate = 946'728'000;  // zip cannot hold a date before 1980
    const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(archive_entry_new(), archive_entry_free);
    archive_entry_set_pathname(entry.get(), name.c_str());
    archive_entry_set_size(entry.get(), bytes);
    archive_entry_set_mode(entry.get(), AE_IFREG | 0644);
    archive_entry_set_mtime(entry.get(), kFixedDate, 0);
    check(archive_write_header(writer_.get(), entry.get()) == ARCHIVE_OK);
    produce([&](std::string_view piece) {
      check(archive_write_data(writer_.get(), piece.data(), piece.size()) == std::ssize(piece));
    });
  }

  void add(const std::string& name, std::string_view text) {
    add(name, std::ssize(text), [&](const ByteSink& output) { output(text); });
  }
  void commit() {
    check(archive_write_close(writer_.get()) == ARCHIVE_OK);
    file_.commit();
  }

 private:
  void check(bool succeeded) {
    if (write_error_) std::rethrow_exception(write_error_);
    if (succeeded) return;
    const char* reason = archive_error_string(writer_.get());
    throw Error(Fault::file,
                std::string("cannot write the archive: ") + (reason == nullptr ? "unknown reason" : reason));
  }

  OutputFile file_;
  std::exception_ptr write_error_;  // which cannot be thrown through the C library
  std::unique_ptr<archive, int (*)(archive*)> writer_;
};

}  // namespace covsat::internal
