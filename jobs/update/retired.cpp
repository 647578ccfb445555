#include "jobs/update/retired.hpp"

#include "base/system/system.hpp"
#include "base/text/text.hpp"
#include "formats/tables/text_document.hpp"

namespace covsat::internal {
namespace {

Table table_of_lines(std::vector<TableLine> lines) {
  if (lines.empty()) return {};
  Table table{std::move(lines[0].cells)};
  for (std::size_t line = 1; line < lines.size(); ++line) table.rows.push_back(std::move(lines[line].cells));
  return table;
}

int has_reason_heading(const std::vector<TableLine>& lines) {
  return !lines.empty() && std::ranges::count(lines[0].cells, kReasonHeading) > 0 ? 1 : 0;
}

Cells unguarded_cells(Cells cells) {
  for (std::string& cell : cells) cell = std::string(unguarded_cell(cell));
  return cells;
}

TextFile header_file(const Path& path, const Cells& header) {
  const std::string text = format_inert_csv({header});
  return {text, Source(path.string(), text, TextEncoding{}), ""};
}

}  // namespace

Table read_retired_sheet(const Document& document) {
  const std::vector<Document::Sheet> sheets = document.sheets();
  for (std::size_t sheet = 0; sheet < sheets.size(); ++sheet) {
    if (fold_case(sheets[sheet].name) == fold_case(kRetiredSheet))
      return table_of_lines(document.lines(sheet, Document::kAllLines));
  }
  return {};
}

RetiredFile RetiredFile::beside(const Path& suite, const TextEncoding& encoding) {
  for (int number = 1;; ++number) {
    const std::string ending = number == 1 ? ".retired.csv" : fmt::format(".retired-{}.csv", number);
    const Path path = Path(suite).replace_extension(ending);
    if (is_written_directly(path)) continue;
    if (std::optional<RetiredFile> file = at(path, encoding)) return std::move(*file);
  }
}

std::optional<RetiredFile> RetiredFile::at(const Path& path, const TextEncoding& encoding) {
  RetiredFile file;
  file.path_ = path;
  if (is_written_directly(path) || !exists(path) || is_empty(path)) return file;
  // It is written in UTF-8, but may have been saved again as the suite is.
  for (const TextEncoding& tried : {TextEncoding{}, encoding}) {
    try {
      file.document_ = open_document(path.string(), read_file(path), tried,
                                     {has_reason_heading, [](std::string_view /*text*/) { return false; }});
      std::vector<TableLine> lines = file.document_->lines(0, Document::kAllLines);
      if (has_reason_heading(lines) == 0) break;
      file.tests_ = table_of_lines(std::move(lines));
      return file;
    } catch (const Error&) {
      continue;
    }
  }
  return std::nullopt;
}

std::string RetiredFile::with(const Table& more) const {
  if (!document_) {
    RetiredFile started = *this;
    started.document_ = delimited_document(header_file(path_, more.header), {});
    started.tests_ = {more.header};
    return started.with(more);
  }
  Edits edits{.guards_formulas = true};
  std::vector<std::size_t> places;
  std::vector<char> is_taken(tests_.header.size());  // several columns may have one heading, or none
  for (const std::string& heading : more.header) {
    std::size_t place = 0;
    while (place < is_taken.size() &&
           (is_taken[place] != 0 || unguarded_cell(tests_.header[place]) != unguarded_cell(heading)))
      ++place;
    if (place < is_taken.size()) {
      is_taken[place] = 1;
    } else {
      place += edits.added_columns.size();
      edits.added_columns.push_back(heading);
    }
    places.push_back(place);
  }
  const std::size_t width = tests_.header.size() + edits.added_columns.size();
  std::set<Cells> known;
  for (Cells cells : tests_.rows) {
    cells.resize(width);
    known.insert(unguarded_cells(std::move(cells)));
  }
  for (const Cells& test : more.rows) {
    Cells cells(width);
    for (std::size_t column = 0; column < test.size(); ++column) cells[places[column]] = test[column];
    if (!known.contains(unguarded_cells(cells))) edits.appended_rows.push_back(std::move(cells));
  }
  if (edits.appended_rows.empty()) return document_->bytes();
  return document_->edited({.end = tests_.rows.size() + 1, .width = tests_.header.size()}, edits, {});
}

}  // namespace covsat::internal
