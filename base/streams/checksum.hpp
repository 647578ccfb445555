#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "base/system/files.hpp"

namespace covsat::internal {

class Checksum {
 public:
  enum class Kind { sha256, sha1 };

  explicit Checksum(Kind kind = Kind::sha256);
  ~Checksum();

  void add(std::string_view bytes);
  /// The digest in hexadecimal. Nothing can be added afterwards.
  std::string finish();

 private:
  struct State;

  Kind kind_;
  std::unique_ptr<State> state_;
};

std::string sha256(std::string_view bytes);
std::string sha256_of_file(const Path& path);

}  // namespace covsat::internal
