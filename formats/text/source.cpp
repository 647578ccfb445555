#include "formats/text/source.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "base/bits.hpp"
#include "base/text/text.hpp"
#include "base/text/text_encodings.hpp"

namespace covsat::internal {
namespace {

int line_at_end(std::string_view text) { return 1 + static_cast<int>(std::ranges::count(text, '\n')); }

/// Without a mark, UTF-16 shows by the zero bytes of its ASCII characters.
std::string wide_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  std::array<std::size_t, 2> zeros{};
  for (std::size_t place = 0; place < bytes.size(); ++place) zeros[place % 2] += bytes[place] == 0 ? 1 : 0;
  if (zeros[1] > bytes.size() / 8 && zeros[1] > 8 * zeros[0]) return "UTF-16LE";
  return zeros[0] > bytes.size() / 8 && zeros[0] > 8 * zeros[1] ? "UTF-16BE" : "";
}

/// Western text has accents among plain letters; other scripts have long runs of high bytes.
bool looks_western(std::string_view bytes) {
  std::size_t high = 0;
  std::size_t in_runs = 0;
  for (std::size_t place = 0; place < bytes.size(); ++place) {
    if (is_ascii(bytes[place])) continue;
    ++high;
    if (place > 0 && !is_ascii(bytes[place - 1])) ++in_runs;
  }
  return 5 * in_runs < 2 * high;
}

}  // namespace

Source::Source(const std::string& name, std::string_view bytes, const std::string& encoding)
    : name_(std::make_shared<const std::string>(name)) {
  const std::string decoded = decode(bytes, encoding);
  constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";
  std::string_view rest = decoded;
  while (rest.starts_with(kByteOrderMark)) rest.remove_prefix(kByteOrderMark.size());
  if (rest.ends_with('\x1a')) rest.remove_suffix(1);  // the end-of-file mark of DOS
  text_.reserve(rest.size() + 1);
  for (std::size_t place = 0; place < rest.size(); ++place) {
    const char c = rest[place];
    if (c == 0) throw Error(Fault::file, {name_, count_of(line_starts_)}, "this is not text: it holds a zero byte");
    if (c == '\r' && place + 1 < rest.size() && rest[place + 1] == '\n') continue;
    text_ += c == '\r' ? '\n' : c;
    if (text_.back() == '\n') line_starts_.push_back(text_.size());
  }
  if (!text_.ends_with('\n')) {
    text_ += '\n';
    line_starts_.push_back(text_.size());
  }
}

std::string Source::convert(std::string_view bytes, const std::string& encoding) const {
  Converted converted = to_utf8(bytes, encoding);
  if (converted.complete) return std::move(converted.text);
  throw Error(Fault::file, {name_, line_at_end(converted.text)},
              "this is not valid " + encoding + " text; save it as UTF-8, or name its encoding with --text-encoding");
}

std::string Source::decode(std::string_view bytes, const std::string& encoding) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
    throw Error(Fault::file, whole(), "this is a workbook, a document or a zip archive; save it as CSV or plain text");
  }
  if (bytes.starts_with("\x1f\x8b") || bytes.starts_with("\xfd\x37zXZ")) {
    throw Error(Fault::file, whole(), "this file is compressed; unpack it first");
  }
  if (const std::string wide = wide_encoding(bytes); !wide.empty()) return convert(bytes, wide);
  if (!encoding.empty()) return convert(bytes, encoding);
  Converted unicode = to_utf8(bytes, "UTF-8");
  if (unicode.complete) return std::move(unicode.text);
  // A file that is UTF-8 in part is damaged, and reading it as something else would garble the good part.
  if (!std::ranges::all_of(unicode.text, is_ascii) || !looks_western(bytes)) return convert(bytes, "UTF-8");
  warnings_.push_back(Position{name_, line_at_end(unicode.text)}.describe(
      "not UTF-8, so read as Windows-1252; --text-encoding names another encoding"));
  return convert(bytes, "WINDOWS-1252");
}

Source Source::load(const Path& path, const std::string& encoding) {
  return {path == "-" ? "<stdin>" : path.string(), read_file(path), encoding};
}

std::vector<std::string_view> Source::lines() const {
  std::vector<std::string_view> all;
  for (std::size_t line = 0; line + 1 < line_starts_.size(); ++line) {
    all.push_back(std::string_view(text_).substr(line_starts_[line], line_starts_[line + 1] - line_starts_[line] - 1));
  }
  return all;
}

Position Source::position(std::size_t offset) const {
  constexpr std::size_t kLongestCounted = 2000;  // keeps one huge line of many rules from taking quadratic time
  offset = std::min(offset, text_.size() - 1);
  const auto next = std::ranges::upper_bound(line_starts_, offset);
  const std::string_view before = std::string_view(text_).substr(next[-1], offset - next[-1]);
  const auto continuations = std::ranges::count_if(before.substr(0, kLongestCounted), continues_character);
  return {name_, static_cast<int>(next - line_starts_.begin()),
          static_cast<int>(std::ssize(before) - continuations + 1)};
}

}  // namespace covsat::internal
