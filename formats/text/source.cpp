#include "formats/text/source.hpp"

#include <algorithm>

#include "base/text/text.hpp"

namespace covsat::internal {

std::string marked_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xef\xbb\xbf")) return "UTF-8";
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  return bytes.starts_with("\xfe\xff") ? "UTF-16BE" : "";
}

void refuse_packed_file(const Position& where, std::string_view bytes) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
    throw Error(Fault::file, where, "this is a workbook, a document or a zip archive; save it as CSV or plain text");
  }
  if (bytes.starts_with("\x1f\x8b") || bytes.starts_with("\xfd\x37zXZ")) {
    throw Error(Fault::file, where, "this file is compressed; unpack it first");
  }
}

Source::Source(const std::string& name, std::string_view bytes, const TextEncoding& encoding)
    : name_(std::make_shared<const std::string>(name)) {
  const std::string decoded = decode(bytes, encoding);
  constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";
  std::string_view rest = decoded;
  while (rest.starts_with(kByteOrderMark)) rest.remove_prefix(kByteOrderMark.size());
  if (rest.ends_with('\x1a')) rest.remove_suffix(1);  // the end-of-file mark of DOS
  text_.reserve(rest.size() + 1);
  for (std::size_t place = 0; place < rest.size(); ++place) {
    const char c = rest[place];
    if (c == '\r' && place + 1 < rest.size() && rest[place + 1] == '\n') continue;
    text_ += c == '\r' ? '\n' : c;
    if (text_.back() == '\n') line_starts_.push_back(text_.size());
  }
  if (!text_.ends_with('\n')) {
    text_ += '\n';
    line_starts_.push_back(text_.size());
  }
}

std::string Source::decode(std::string_view bytes, const TextEncoding& encoding) const {
  refuse_packed_file(whole(), bytes);
  const std::string marked = marked_encoding(bytes);
  const std::string name = !marked.empty() ? marked : !encoding.name.empty() ? encoding.name : "UTF-8";
  Converted converted = name == "UTF-8" ? Converted{std::string(bytes), true} : to_utf8(bytes, name);
  const std::string_view text = converted.text;
  // The name holds for all files of a command. Read by it, one that is UTF-8 would be garbled without a fault.
  if (marked.empty() && text != bytes && !std::ranges::all_of(bytes, is_ascii) && !contains(bytes, {"\0", 1}) &&
      valid_utf8_length(bytes) == bytes.size()) {
    throw Error(
        Fault::file, whole(),
        fmt::format(
            "this reads as UTF-8 too, with other letters than by {0} {1}. If it is UTF-8, save it with a byte-order "
            "mark; if it is {1}, convert it. Where all files of the command are UTF-8, leave out {0}",
            encoding.option, name));
  }
  const std::string_view good = text.substr(0, std::min(valid_utf8_length(text), text.find('\0')));
  if (converted.complete && good.size() == text.size()) return std::move(converted.text);

  const bool has_zero = text.substr(good.size()).starts_with('\0');
  std::string message =
      fmt::format("this is not valid {} text{}; save it as UTF-8", name, has_zero ? ": it holds a zero byte" : "");
  if (marked.empty() && !encoding.option.empty()) {
    message += fmt::format(", or name its encoding with {}, such as {}", encoding.option,
                           has_zero ? "UTF-16LE" : "WINDOWS-1252");
  }
  // A line ends in a line feed, a carriage return, or both.
  const auto line = 1 + std::ranges::count(replace_all(replace_all(good, "\r\n", "\n"), "\r", "\n"), '\n');
  throw Error(Fault::file, {name_, static_cast<int>(line)}, message);
}

Source Source::load(const Path& path, const TextEncoding& encoding) {
  return {source_name(path), read_file(path), encoding};
}

std::vector<std::string_view> Source::lines() const {
  return split(std::string_view(text_).substr(0, text_.size() - 1), "\n");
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
