#pragma once

#include <memory>

#include "base/system/files.hpp"

struct archive;

namespace covsat::internal {

/// A gzipped tar, or a zip if the name says so, that appears whole or not at all. Its bytes hold no date or owner.
class Archive {
 public:
  explicit Archive(const Path& path);

  void add(const std::string& name, std::int64_t bytes, const std::function<void(const ByteSink&)>& produce);
  void add(const std::string& name, std::string_view text) {
    add(name, std::ssize(text), [&](const ByteSink& output) { output(text); });
  }
  void commit();

 private:
  void check(bool succeeded);

  OutputFile file_;
  std::exception_ptr write_error_;  // which cannot be thrown through the C library
  std::unique_ptr<archive, int (*)(archive*)> writer_;
};

}  // namespace covsat::internal
