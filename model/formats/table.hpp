// Tables of text: to and from CSV, TSV, JSON and Markdown. They know nothing of models.
#pragma once

#include <string>
#include <vector>

#include "formats/source.hpp"
#include "support/choices.hpp"

namespace covsat::model {

using Cells = std::vector<std::string>;

struct Table {
  Cells header;
  std::vector<Cells> rows = {};
};

enum class TableFormat {
  csv,
  tsv,
  json,
  markdown,
  bare_csv,     // with no quotes, whatever the cells hold
  spreadsheet,  // CSV in which nothing is run as a formula
};
inline const Choices<TableFormat> kTableFormats{{"csv", TableFormat::csv},
                                                {"tsv", TableFormat::tsv},
                                                {"json", TableFormat::json},
                                                {"markdown", TableFormat::markdown},
                                                {"spreadsheet", TableFormat::spreadsheet}};

/// By the file's ending; CSV if that says nothing.
TableFormat table_format_of(const Path& path);
std::string format_table(const Table& table, TableFormat format);

/// A cell of CSV or TSV, in quotes if need be. `is_alone` if its line has no other.
std::string delimited_cell(std::string cell, TableFormat format, bool is_alone);
bool looks_like_formula(std::string_view cell);
std::string escape_markdown(std::string_view text);

struct TableLine {
  Cells cells;
  Position where;
};

/// Lines of cells, quoted as in RFC 4180 unless `has_quotes` is false. Reading stops after `most` lines.
std::vector<TableLine> read_delimited(const Source& source, char delimiter, bool has_quotes, std::size_t most);
std::vector<TableLine> read_markdown_table(const Source& source);
/// An array with an object for each row. The first line of the result is the header.
std::vector<TableLine> read_json_table(const Source& source);

}  // namespace covsat::model
