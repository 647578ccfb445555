#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "support/files.hpp"

struct evp_md_ctx_st;

namespace covsat::model {

class Checksum {
 public:
  enum class Kind { sha256, sha1 };

  explicit Checksum(Kind kind = Kind::sha256);
  void add(std::string_view bytes);
  /// The digest in hexadecimal. Nothing can be added afterwards.
  std::string finish();

 private:
  std::unique_ptr<evp_md_ctx_st, void (*)(evp_md_ctx_st*)> context_;
};

std::string sha256(std::string_view bytes);
std::string sha256_of_file(const Path& path);

}  // namespace covsat::model
