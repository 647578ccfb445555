#include "base/streams/compression.hpp"

#include <lzma.h>
#include <zlib.h>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/streams/lines.hpp"

namespace covsat::internal {
namespace {

constexpr int kQuickLevel = 1;  // higher levels take many times longer on formulas and gain little

enum class Direction { packing, unpacking };
enum class Flow { going, ended, damaged, too_large };

class Gzip {
 public:
  explicit Gzip(Direction direction) : packs_(direction == Direction::packing) {
    constexpr int kWindowWithHeader = MAX_WBITS + 16;
    constexpr int kUsualMemoryLevel = 8;
    const int status = packs_ ? deflateInit2(&stream, kQuickLevel, Z_DEFLATED, kWindowWithHeader, kUsualMemoryLevel,
                                             Z_DEFAULT_STRATEGY)
                              : inflateInit2(&stream, kWindowWithHeader);
    if (status != Z_OK) throw std::bad_alloc();
    header_.os = 255;  // unknown, so that every system writes the same bytes
    if (packs_) deflateSetHeader(&stream, &header_);
  }
  Gzip(const Gzip&) = delete;
  Gzip& operator=(const Gzip&) = delete;
  ~Gzip() { packs_ ? deflateEnd(&stream) : inflateEnd(&stream); }

  Flow step(bool is_last) {
    if (!packs_ && status_ == Z_STREAM_END && stream.avail_in > 0) inflateReset(&stream);  // a further member
    status_ = packs_ ? deflate(&stream, is_last ? Z_FINISH : Z_NO_FLUSH) : inflate(&stream, Z_NO_FLUSH);
    if (status_ == Z_STREAM_END) return Flow::ended;
    return status_ == Z_OK || (status_ == Z_BUF_ERROR && !is_last) ? Flow::going : Flow::damaged;
  }

  z_stream stream{};

 private:
  bool packs_;
  int status_ = Z_OK;
  gz_header header_{};
};

class Xz {
 public:
  explicit Xz(Direction direction) {
    const lzma_ret status = direction == Direction::packing
                                ? lzma_easy_encoder(&stream, kQuickLevel, LZMA_CHECK_CRC32)
                                : lzma_stream_decoder(&stream, limits::kUnpackingBytes, LZMA_CONCATENATED);
    if (status != LZMA_OK) throw std::bad_alloc();
  }
  Xz(const Xz&) = delete;
  Xz& operator=(const Xz&) = delete;
  ~Xz() { lzma_end(&stream); }

  Flow step(bool is_last) {
    const lzma_ret status = lzma_code(&stream, is_last ? LZMA_FINISH : LZMA_RUN);
    if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (status == LZMA_MEMLIMIT_ERROR) return Flow::too_large;
    if (status == LZMA_STREAM_END) return Flow::ended;
    return status == LZMA_OK ? Flow::going : Flow::damaged;
  }

  lzma_stream stream{};
};

/// Passes what `produce` emits through the codec to `consume`.
template <class Codec>
void transcode_with(const Path& path, Direction direction, const std::function<void(const ByteSink&)>& produce,
                    const ByteSink& consume) {
  Codec codec(direction);
  std::string piece(1 << 16, '\0');
  const auto step = [&](bool is_last) {
    codec.stream.next_out = reinterpret_cast<std::uint8_t*>(piece.data());
    codec.stream.avail_out = static_cast<unsigned>(piece.size());
    const Flow flow = codec.step(is_last);
    if (flow == Flow::damaged)
      throw Error(Fault::file, fmt::format("{}: damaged, or not a {} file", path.string(), path.extension().string()));
    if (flow == Flow::too_large) {
      throw Error(Fault::limit, fmt::format("{}: unpacking this is past the limit of {} MiB of memory", path.string(),
                                            limits::kUnpackingBytes >> 20));
    }
    consume({piece.data(), piece.size() - codec.stream.avail_out});
    return flow;
  };
  produce([&](std::string_view bytes) {
    for (std::size_t start = 0; start < bytes.size(); start += piece.size()) {
      // Neither library writes through it.
      codec.stream.next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(&bytes[start]));
      codec.stream.avail_in = static_cast<unsigned>(std::min(piece.size(), bytes.size() - start));
      while (codec.stream.avail_in > 0) step(false);
    }
  });
  while (step(true) != Flow::ended) {
  }
}

void transcode(const Path& path, Direction direction, const std::function<void(const ByteSink&)>& produce,
               const ByteSink& consume) {
  if (!is_compressed(path)) {
    produce(consume);
  } else {
    (path.extension() == ".xz" ? transcode_with<Xz> : transcode_with<Gzip>)(path, direction, produce, consume);
  }
}

}  // namespace

bool is_compressed(const Path& path) { return path.extension() == ".gz" || path.extension() == ".xz"; }

void write_stream(const Path& path, const std::function<void(const ByteSink&)>& produce) {
  OutputFile file(path);
  transcode(path, Direction::packing, produce, [&](std::string_view bytes) { file.write(bytes); });
  file.commit(false);  // formulas are large and can be made again, so they do not wait for the disk
}

void read_stream(const Path& path, const ByteSink& consume) {
  transcode(
      path, Direction::unpacking, [&](const ByteSink& sink) { read_pieces(path, sink); }, consume);
}

void read_lines(const Path& path, const ByteSink& consume) {
  std::int64_t ended = 0;
  LineSplitter lines([&](std::string_view line) {
    ++ended;
    consume(line);
  });
  read_stream(path, [&](std::string_view piece) {
    lines.feed(piece);
    if (lines.unfinished_bytes() <= limits::kLineBytes) return;
    throw Error(Fault::limit, fmt::format("{}:{}: this line is past the limit of {} MiB", path.string(), ended + 1,
                                          limits::kLineBytes >> 20));
  });
  lines.finish();
}

}  // namespace covsat::internal
