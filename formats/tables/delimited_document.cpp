// CSV and TSV.
#include <set>

#include "base/text/text.hpp"
#include "formats/tables/table.hpp"
#include "formats/tables/text_document.hpp"

namespace covsat::internal {
namespace {

struct DelimitedCell {
  TextSpan span;  // all between its delimiters
  bool is_quoted = false;
};

/// The end of the quoted cell at `place`, if it is well formed. Other tools leave quotes in values unescaped.
std::optional<std::size_t> end_of_quoted(std::string_view text, std::size_t place, char delimiter) {
  while (text[place] == ' ') ++place;
  if (text[place] != '"') return std::nullopt;
  do {
    place = text.find('"', place + 1);
    if (place == std::string_view::npos) return std::nullopt;
  } while (text[++place] == '"');
  while (text[place] == ' ') ++place;
  return text[place] == delimiter || text[place] == '\n' ? std::optional(place) : std::nullopt;
}

/// Gives the start of the next line.
std::size_t scan_line(std::string_view text, std::size_t place, const Delimiting& how,
                      std::vector<DelimitedCell>& cells) {
  cells.clear();
  do {
    const std::size_t begin = place;
    const std::optional<std::size_t> end = how.has_quotes ? end_of_quoted(text, place, how.delimiter) : std::nullopt;
    place = end.value_or(place);
    while (text[place] != how.delimiter && text[place] != '\n') ++place;
    cells.push_back({{begin, place}, end.has_value()});
  } while (text[place++] != '\n');
  return place;
}

std::string content_of(std::string_view text, const DelimitedCell& cell) {
  const std::string_view whole = text.substr(cell.span.begin, cell.span.end - cell.span.begin);
  if (!cell.is_quoted) return std::string(whole);
  const std::size_t first = whole.find('"') + 1;
  return replace_all(whole.substr(first, whole.rfind('"') - first), "\"\"", "\"");
}

class DelimitedDocument : public TextDocument {
 public:
  DelimitedDocument(TextFile file, const Delimiting& how) : TextDocument(std::move(file)), how_(how) {}

  [[nodiscard]] DocumentKind kind() const override { return DocumentKind::delimited; }
  [[nodiscard]] std::vector<TableLine> lines(std::size_t /*sheet*/, std::size_t most) const override {
    return read_delimited(source(), how_, most);
  }

  [[nodiscard]] std::string edited(const Region& region, const Edits& edits,
                                   const TypedTexts& /*typed*/) const override {
    std::vector<std::size_t> starts{how_.start};
    std::vector<DelimitedCell> cells;
    while (starts.size() <= region.end) starts.push_back(scan_line(text(), starts.back(), how_, cells));
    const std::size_t width = region.width + edits.added_columns.size();
    std::vector<Look> of_header = looks_of(starts[region.header], starts[region.header], width);
    std::vector<Look> of_tests = looks_of(starts[region.end - 1], starts[region.header], width);
    for (std::size_t column = 0; column < width; ++column)
      of_header[column].guards_formulas = of_tests[column].guards_formulas = edits.guards_formulas;
    for (std::size_t line = region.header + 1; line < region.end; ++line)
      note_guarded_flags(starts[line], starts[line + 1], of_tests);
    CellChanges changes = changes_by_line(region, edits);
    const std::set<std::size_t> struck(edits.struck_lines.begin(), edits.struck_lines.end());

    std::vector<Splice> splices;
    for (std::size_t line = region.header; line < region.end; ++line) {
      if (struck.contains(line)) {
        splices.push_back({{starts[line], starts[line + 1]}, ""});
      } else if (changes.contains(line) || width > region.width) {
        scan_line(text(), starts[line], how_, cells);
        std::map<std::size_t, std::string> texts = std::move(changes[line]);
        // A line that reached the last column goes on doing so.
        if (cells.size() >= region.width && cells.size() < width) texts.try_emplace(width - 1);
        change_line(cells, texts, line == region.header ? of_header : of_tests, splices);
      }
    }
    std::string rows;
    for (const Cells& row : edits.appended_rows) {
      for (std::size_t column = 0; column < width; ++column) {
        rows += written(column < row.size() ? row[column] : "", of_tests[column]);
        rows += column + 1 < width ? how_.delimiter : '\n';
      }
    }
    splices.push_back({{starts[region.end], starts[region.end]}, std::move(rows)});
    return spliced(std::move(splices));
  }

 private:
  /// How a column's cells are written.
  struct Look {
    bool follows_space = false;
    bool quotes_text = false;
    bool quotes_nothing = false;  // an empty cell is ""
    bool guards_formulas = false;
    bool guards_flags = false;  // as in '-O2
  };

  void note_guarded_flags(std::size_t start, std::size_t end, std::vector<Look>& looks) const {
    if (!contains(text({start, end}), "'")) return;
    std::vector<DelimitedCell> cells;
    scan_line(text(), start, how_, cells);
    for (std::size_t column = 0; column < std::min(cells.size(), looks.size()); ++column) {
      const std::string content = content_of(text(), cells[column]);
      const std::string_view bare = unguarded_cell(trim(content));
      if (bare != trim(content) && !runs_as_formula(bare)) looks[column].guards_flags = true;
    }
  }

  [[nodiscard]] bool needs_quotes(std::string_view cell) const {
    return cell.find_first_of(std::string{how_.delimiter, '"', '\n', '\r'}) != std::string_view::npos ||
           trim(cell).size() != cell.size();
  }

  /// From the line at `start`. Where its cell tells nothing, a column is quoted if that line and the header are.
  [[nodiscard]] std::vector<Look> looks_of(std::size_t start, std::size_t header_start, std::size_t width) const {
    std::vector<DelimitedCell> header;
    std::vector<DelimitedCell> cells;
    scan_line(text(), header_start, how_, header);
    scan_line(text(), start, how_, cells);
    const auto is_quoted_freely = [&](const DelimitedCell& cell) {
      return cell.is_quoted && !needs_quotes(content_of(text(), cell));
    };
    const bool is_usual = header.back().is_quoted && std::ranges::any_of(cells, is_quoted_freely);
    const bool is_always = is_usual && std::ranges::all_of(cells, &DelimitedCell::is_quoted);
    const bool has_spaces = header.size() > 1 && text(header[1].span).starts_with(' ') && cells.size() > 1 &&
                            text(cells[1].span).starts_with(' ');
    std::vector<Look> looks(width, {has_spaces, is_usual, is_always || width == 1});
    looks[0].follows_space = false;
    for (std::size_t column = 0; column < std::min(width, cells.size()); ++column) {
      const std::string content = content_of(text(), cells[column]);
      if (!content.empty() && !(cells[column].is_quoted && needs_quotes(content)))
        looks[column].quotes_text = cells[column].is_quoted;
    }
    return looks;
  }

  [[nodiscard]] std::string written(std::string cell, const Look& look) const {
    if (look.guards_formulas || look.guards_flags) cell = guarded_cell(std::move(cell), look.guards_flags);
    if (!how_.has_quotes && cell.find_first_of("\t\n\r") != std::string::npos)
      throw Error(Fault::suite, source().whole(), "this file quotes no cell, and so cannot hold " + quote(cell));
    // Where a spreadsheet takes another delimiter, a formula could start after that.
    const auto has_formula_after = [&](std::string_view delimiter) {
      const std::vector<std::string_view> parts = split(cell, delimiter);
      return parts.size() > 1 && std::any_of(parts.begin() + 1, parts.end(), looks_like_formula);
    };
    const bool hides_formula = look.guards_formulas && (has_formula_after(";") || has_formula_after("\t"));
    if (how_.has_quotes &&
        (cell.empty() ? look.quotes_nothing : look.quotes_text || needs_quotes(cell) || hides_formula))
      cell = '"' + replace_all(cell, "\"", "\"\"") + '"';
    return look.follows_space && !cell.empty() ? ' ' + cell : cell;
  }

  void change_line(const std::vector<DelimitedCell>& cells, const std::map<std::size_t, std::string>& texts,
                   const std::vector<Look>& looks, std::vector<Splice>& splices) const {
    const TextSpan line_end{cells.back().span.end, cells.back().span.end};
    std::size_t count = cells.size();
    for (const auto& [column, cell] : texts) {
      if (column < cells.size()) {
        splices.push_back({cells[column].span, written(cell, looks[column])});
        continue;
      }
      for (; count <= column; ++count)
        splices.push_back({line_end, how_.delimiter + written(count == column ? cell : "", looks[count])});
    }
  }

  Delimiting how_;
};

}  // namespace

std::vector<TableLine> read_delimited(const Source& source, const Delimiting& how, std::size_t most) {
  const std::string_view text = source.text();
  std::vector<TableLine> lines;
  std::vector<DelimitedCell> cells;
  for (std::size_t place = how.start; place < text.size() && lines.size() < most;) {
    TableLine& line = lines.emplace_back(TableLine{{}, source.position(place)});
    line.where.column = 0;
    place = scan_line(text, place, how, cells);
    line.cells.reserve(cells.size());
    for (const DelimitedCell& cell : cells) line.cells.push_back(content_of(text, cell));
  }
  return lines;
}

std::shared_ptr<const Document> delimited_document(TextFile file, const Delimiting& how) {
  return std::make_shared<DelimitedDocument>(std::move(file), how);
}

}  // namespace covsat::internal
