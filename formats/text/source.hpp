// A user's file as UTF-8 text, however it was saved, with the means to point into it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "base/system/files.hpp"

namespace covsat::internal {

class Source {
 public:
  /// `encoding` is a name for `to_utf8`; if empty, it is found from the bytes.
  Source(const std::string& name, std::string_view bytes, const std::string& encoding = "");

  /// A file, or standard input for "-".
  static Source load(const Path& path, const std::string& encoding = "");

  [[nodiscard]] const std::string& name() const { return *name_; }
  /// Every line ends in a line feed.
  [[nodiscard]] const std::string& text() const { return text_; }
  /// Views into `text`, without line ends.
  [[nodiscard]] std::vector<std::string_view> lines() const;
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  [[nodiscard]] Position whole() const { return {name_}; }
  [[nodiscard]] Position position(std::size_t offset) const;
  /// `part` must be a view into `text`.
  [[nodiscard]] Position position(std::string_view part) const { return position(offset_of(part)); }
  [[nodiscard]] std::size_t offset_of(std::string_view part) const {
    return static_cast<std::size_t>(part.data() - text_.data());
  }

 private:
  std::string decode(std::string_view bytes, const std::string& encoding);
  [[nodiscard]] std::string convert(std::string_view bytes, const std::string& encoding) const;

  std::shared_ptr<const std::string> name_;
  std::string text_;
  std::vector<std::size_t> line_starts_{0};
  std::vector<std::string> warnings_;
};

}  // namespace covsat::internal
