#include "support/compression.hpp"

#include <fcntl.h>
#include <boost/iostreams/device/file_descriptor.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filter/lzma.hpp>
#include <boost/iostreams/filtering_streambuf.hpp>

#include "support/error.hpp"
#include "support/lines.hpp"

namespace covsat::model {
namespace {

namespace io = boost::iostreams;
constexpr std::streamsize kPieceBytes = 1 << 16;

/// Boost swallows errors raised while it closes a chain, so the first one is kept here.
struct FileDevice {
  using char_type = char;         // NOLINT(readability-identifier-naming): Boost's name
  using category = io::sink_tag;  // NOLINT(readability-identifier-naming): Boost's name
  OutputFile* file;
  std::exception_ptr* failure;

  std::streamsize write(const char* bytes, std::streamsize length) const {
    try {
      if (!*failure) file->write({bytes, static_cast<std::size_t>(length)});
    } catch (const Error&) {
      *failure = std::current_exception();
    }
    return length;
  }
};

void write_compressed(OutputFile& file, bool xz, const std::function<void(const ByteSink&)>& produce) {
  constexpr int kQuickLevel = 1;  // higher levels take many times longer on formulas and gain little
  std::exception_ptr failure;
  io::filtering_ostreambuf chain;
  if (xz) {
    chain.push(io::lzma_compressor(io::lzma_params(kQuickLevel)), kPieceBytes);
  } else {
    chain.push(io::gzip_compressor(io::gzip_params(kQuickLevel)), kPieceBytes);
  }
  chain.push(FileDevice{&file, &failure}, kPieceBytes);
  produce([&](std::string_view bytes) {
    chain.sputn(bytes.data(), std::ssize(bytes));
    if (failure) std::rethrow_exception(failure);
  });
  chain.reset();
  if (failure) std::rethrow_exception(failure);
}

void read_compressed(const Path& path, const ByteSink& consume) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file) throw_file_error(path, "read");
  try {
    io::filtering_istreambuf chain;
    if (path.extension() == ".xz") {
      chain.push(io::lzma_decompressor(), kPieceBytes);
    } else {
      chain.push(io::gzip_decompressor(), kPieceBytes);
    }
    chain.push(io::file_descriptor_source(file.get(), io::never_close_handle), kPieceBytes);
    std::string piece(kPieceBytes, '\0');
    while (const std::streamsize length = chain.sgetn(piece.data(), kPieceBytes)) {
      consume({piece.data(), static_cast<std::size_t>(length)});
    }
  } catch (const std::ios_base::failure&) {
    throw Error(Fault::file, fmt::format("{}: damaged, or not a {} file", path.string(), path.extension().string()));
  }
}

}  // namespace

bool is_compressed(const Path& path) { return path.extension() == ".gz" || path.extension() == ".xz"; }

void write_stream(const Path& path, const std::function<void(const ByteSink&)>& produce) {
  OutputFile file(path);
  if (is_compressed(path)) {
    write_compressed(file, path.extension() == ".xz", produce);
  } else {
    produce([&](std::string_view bytes) { file.write(bytes); });
  }
  file.commit(false);  // formulas are large and can be made again, so they do not wait for the disk
}

void read_lines(const Path& path, const ByteSink& consume) {
  LineSplitter lines(consume);
  (is_compressed(path) ? read_compressed : read_pieces)(path, [&](std::string_view piece) { lines.feed(piece); });
  lines.finish();
}

}  // namespace covsat::model
