#include "base/streams/checksum.hpp"

#include <fmt/format.h>
#include <sha1.h>
#include <sha2.h>

#include <vector>

namespace covsat::internal {

struct Checksum::State {
  SHA1_CTX sha1;
  SHA2_CTX sha256;
};

Checksum::Checksum(Kind kind) : kind_(kind), state_(std::make_unique<State>()) {
  kind_ == Kind::sha1 ? SHA1Init(&state_->sha1) : SHA256Init(&state_->sha256);
}

Checksum::~Checksum() = default;

void Checksum::add(std::string_view bytes) {
  if (bytes.empty()) return;
  const auto* data = reinterpret_cast<const std::uint8_t*>(bytes.data());
  kind_ == Kind::sha1 ? SHA1Update(&state_->sha1, data, bytes.size())
                      : SHA256Update(&state_->sha256, data, bytes.size());
}

std::string Checksum::finish() {
  std::vector<std::uint8_t> digest(kind_ == Kind::sha1 ? SHA1_DIGEST_LENGTH : SHA256_DIGEST_LENGTH);
  kind_ == Kind::sha1 ? SHA1Final(digest.data(), &state_->sha1) : SHA256Final(digest.data(), &state_->sha256);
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

}  // namespace covsat::internal
