// Zip archives in memory, through minizip.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"

namespace covsat::internal {

class ZipArchive {
 public:
  /// By name: the new content of a file, or nothing to remove it.
  using Changes = std::map<std::string, std::optional<std::string>>;

  /// The bytes must outlive it. Every method throws if they are damaged.
  ZipArchive(Position where, std::string_view bytes);
  ~ZipArchive();

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  /// The size that the archive states, which `read` holds it to.
  [[nodiscard]] std::uint64_t unpacked_size(std::size_t entry);
  [[nodiscard]] std::string read(std::size_t entry);
  /// Other files are copied still packed, in their order. New ones come last.
  [[nodiscard]] std::string with(Changes changes);

  [[noreturn]] void refuse(const std::string& cause) const;

 private:
  struct Open;

  void expect(int status) const;

  Position where_;
  std::unique_ptr<Open> open_;
  std::vector<std::string> names_;
};

}  // namespace covsat::internal
