#include "support/checksum.hpp"

#include <openssl/evp.h>

#include <vector>

#include "support/error.hpp"

namespace covsat::model {

Checksum::Checksum(Kind kind) : context_(EVP_MD_CTX_new(), EVP_MD_CTX_free) {
  if (!context_ || EVP_DigestInit_ex(context_.get(), kind == Kind::sha1 ? EVP_sha1() : EVP_sha256(), nullptr) != 1) {
    throw Error(Fault::internal, "OpenSSL does not offer the checksum");
  }
}

void Checksum::add(std::string_view bytes) { EVP_DigestUpdate(context_.get(), bytes.data(), bytes.size()); }

std::string Checksum::finish() {
  std::vector<unsigned char> digest(EVP_MAX_MD_SIZE);
  unsigned length = 0;
  EVP_DigestFinal_ex(context_.get(), digest.data(), &length);
  digest.resize(length);
  return fmt::format("{:02x}", fmt::join(digest, ""));
}

std::string sha256(std::string_view bytes) {
  Checksum checksum;
  checksum.add(bytes);
  return checksum.finish();
}

std::string sha256_of_file(const Path& path) {
  Checksum checksum;
  read_pieces(path, [&](std::string_view piece) { checksum.add(piece); });
  return checksum.finish();
}

}  // namespace covsat::model
