#include "formats/tables/text_document.hpp"

#include "base/text/text.hpp"
#include "base/text/text_encodings.hpp"

namespace covsat::internal {
namespace {

/// The commonest. A spreadsheet ends its rows with CRLF, and the lines within a cell with LF.
std::string_view usual_line_end(std::string_view text) {
  std::ptrdiff_t pairs = 0;
  for (std::size_t place = 0; (place = text.find("\r\n", place)) != std::string_view::npos; ++place) ++pairs;
  const std::ptrdiff_t feeds = std::ranges::count(text, '\n') - pairs;
  if (text.ends_with("\r\n") || (pairs > 0 && pairs >= feeds)) return "\r\n";
  return std::ranges::count(text, '\r') - pairs > feeds ? "\r" : "\n";
}

[[noreturn]] void refuse_encoding(const Source& source, const std::string& encoding,
                                  const std::vector<Splice>& splices) {
  const auto lacking = std::ranges::find_if(splices, [&](const Splice& one) { return !from_utf8(one.text, encoding); });
  throw Error(Fault::file, source.whole(),
              fmt::format("cannot write {} in {}; save the file as UTF-8",
                          lacking == splices.end() ? "this file" : quote(trim(lacking->text)), encoding));
}

}  // namespace

CellChanges changes_by_line(const Region& region, const Edits& edits) {
  CellChanges changes;
  for (std::size_t added = 0; added < edits.added_columns.size(); ++added)
    changes[region.header][region.width + added] = edits.added_columns[added];
  for (const Edits::SetCell& cell : edits.cells) changes[cell.line][cell.column] = cell.text;
  for (const std::size_t line : edits.struck_lines) changes.erase(line);
  return changes;
}

std::string TextDocument::spliced(std::vector<Splice> splices) const {
  constexpr std::string_view kMark = "\xef\xbb\xbf";
  std::ranges::stable_sort(splices, {}, [](const Splice& one) { return std::pair(one.old.begin, one.old.end); });
  // `Source` has dropped the marks at both ends, made each line end a line feed, and ended the last line.
  std::string old = file_.encoding.empty() ? file_.bytes : to_utf8(file_.bytes, file_.encoding).text;
  const bool has_end_mark = old.ends_with('\x1a');
  if (has_end_mark) old.pop_back();
  const std::string_view line_end = usual_line_end(old);
  const bool ends_its_last_line = old.ends_with('\n') || old.ends_with('\r');
  if (!ends_its_last_line) old += line_end;
  std::size_t place = 0;
  while (old.compare(place, kMark.size(), kMark) == 0) place += kMark.size();

  std::size_t offset = 0;  // in the source, of `place`
  const auto advance_to = [&](std::size_t wanted) {
    for (; offset < wanted; ++offset) place += old[place] == '\r' && old[place + 1] == '\n' ? 2 : 1;
    return place;
  };
  std::string result;
  std::size_t copied = 0;
  for (const Splice& splice : splices) {
    result.append(old, copied, advance_to(splice.old.begin) - copied);
    result += replace_all(splice.text, "\n", line_end);
    copied = advance_to(splice.old.end);
  }
  result.append(old, copied);
  if (!ends_its_last_line && result.ends_with(line_end)) result.resize(result.size() - line_end.size());
  if (has_end_mark) result += '\x1a';
  if (file_.encoding.empty()) return result;
  std::optional<std::string> encoded = from_utf8(result, file_.encoding);
  if (!encoded) refuse_encoding(source(), file_.encoding, splices);
  return std::move(*encoded);
}

}  // namespace covsat::internal
