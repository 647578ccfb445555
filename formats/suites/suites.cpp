#include "formats/suites/suites.hpp"

#include <functional>
#include <limits>

#include "base/text/text.hpp"
#include "formats/building/model_builder.hpp"
#include "formats/workbook/workbook.hpp"

namespace covsat::internal {
namespace {

bool is_blank(const std::string& cell) { return trim(cell).empty(); }

bool is_json(std::string_view text) {
  if (text.starts_with('{')) return text.ends_with('}') && trim(text.substr(1)).starts_with('"');
  return text.starts_with('[') && text.ends_with(']') && trim(text.substr(1)).find_first_of("{[]") == 0;
}

/// By its content, since files named .yaml have held CSV.
bool is_yaml(const Source& source) {
  for (const std::string_view whole_line : source.lines()) {
    const std::string_view line = trim(whole_line);
    if (line.empty() || line.starts_with('#') || line == "---") continue;
    return line == "include:" || (line.starts_with("- ") && contains(line, ": "));
  }
  return false;
}

class SuiteReader {
 public:
  SuiteReader(const Model& model, SuiteUse use) : builder_(cell_reader(model)), use_(use) {
    for (int parameter = 0; parameter < model.size(); ++parameter) {
      const auto [entry, is_new] = by_folded_name_.emplace(fold_case(model.parameters[parameter].name), parameter);
      if (!is_new) entry->second = -1;
    }
  }

  /// The reading of the file in which one line names the most parameters.
  std::vector<TableLine> split_lines(const Source& source) {
    constexpr std::size_t kAll = std::numeric_limits<std::size_t>::max();
    if (use_ == SuiteUse::pict_seeds) return read_delimited(source, '\t', false, kAll);
    const std::string_view text = trim(source.text());
    if (is_json(text)) return read_json_table(source);
    if (is_yaml(source)) return read_yaml_table(source);
    char best = ',';
    int most = 0;
    for (const char delimiter : {',', '\t', ';'}) {
      const int named = find_header(read_delimited(source, delimiter, true, kLinesAboveHeader)).named;
      if (named > most) best = delimiter;
      most = std::max(most, named);
    }
    std::vector<TableLine> markdown = read_markdown_table(source);
    if (find_header(markdown).named > most) return markdown;
    is_delimited_ = true;
    // PICT does not quote, so its cells hold a value's own quotes as they are.
    const auto has_bare_quotes = [&](const Parameter& parameter) {
      return std::ranges::any_of(parameter.values, [&](const Value& value) {
        return value.text.starts_with('"') && !contains(text, replace_all(value.text, "\"", "\"\""));
      });
    };
    return read_delimited(source, best, best != '\t' || std::ranges::none_of(model().parameters, has_bare_quotes),
                          kAll);
  }

  ReadSuite read(const std::vector<TableLine>& lines, const Position& where) {
    const Header header = find_header(lines);
    if (header.named == 0 && use_ == SuiteUse::pict_seeds) return {{}, {where.describe("no column names a parameter")}};
    if (header.named == 0) {
      throw Error(
          Fault::suite, where,
          "found no header: no line names a parameter of the model, such as " + quote(model().parameters[0].name));
    }
    read_header(lines[header.line]);
    ReadSuite suite;
    for (std::size_t index = header.line + 1; index < lines.size(); ++index) {
      const TableLine& line = lines[index];
      if (use_ == SuiteUse::pict_seeds && line.cells.size() == 1 && is_blank(line.cells[0])) break;
      if (std::ranges::all_of(line.cells, is_blank) && !is_row_of_empty_values(line)) continue;
      if (use_ != SuiteUse::pict_seeds && is_heading(line, lines[header.line])) continue;
      Row row = read_row(line, suite);
      suite.rows.push_back({std::move(row), line.where});
      suite.line_of.push_back(index);
    }
    if (expects_other_columns()) suite.lines = lines;
    suite.is_whole_file = is_delimited_;
    suite.header = header.line;
    suite.columns = columns_;
    suite.warnings = model().warnings;
    return suite;
  }

  [[nodiscard]] int parameters_named(const std::vector<TableLine>& lines) const { return find_header(lines).named; }

 private:
  struct Header {
    std::size_t line = 0;
    int named = 0;
  };

  [[nodiscard]] const Model& model() const { return builder_.model(); }

  [[nodiscard]] bool expects_other_columns() const { return use_ == SuiteUse::update || use_ == SuiteUse::results; }
  [[nodiscard]] bool needs_all_cells() const { return use_ == SuiteUse::verify || use_ == SuiteUse::results; }

  [[nodiscard]] int parameter_named(std::string_view cell) const {
    for (const std::string_view name : {cell, trim(cell), cell.substr(cell.starts_with('\'') ? 1 : 0)}) {
      if (const int parameter = builder_.find(name); parameter >= 0) return parameter;
    }
    const auto found = by_folded_name_.find(fold_case(trim(cell)));
    return found == by_folded_name_.end() ? -1 : found->second;
  }

  [[nodiscard]] Header find_header(const std::vector<TableLine>& lines) const {
    Header best;
    for (std::size_t line = 0; line < std::min(lines.size(), kLinesAboveHeader); ++line) {
      std::set<int> named;
      for (const std::string& cell : lines[line].cells) named.insert(parameter_named(cell));
      named.erase(-1);
      if (count_of(named) > best.named) best = {line, count_of(named)};
    }
    return best;
  }

  void read_header(const TableLine& header) {
    std::vector<bool> present(model().size());
    for (const std::string& name : header.cells) {
      int parameter = parameter_named(name);
      if (parameter >= 0 && present[parameter]) {
        const std::string message = "two columns are named " + quote(name);
        if (use_ != SuiteUse::pict_seeds) throw Error(Fault::suite, header.where, message);
        builder_.warn(header.where, message);
      }
      if (parameter >= 0) present[parameter] = true;
      if (parameter < 0 && !is_blank(name) && !expects_other_columns())
        builder_.warn(header.where, "a column is left out: " + builder_.unknown_parameter(name));
      if (use_ == SuiteUse::pict_seeds && parameter >= 0 && model().parameters[parameter].role == Role::result)
        parameter = -1;
      columns_.push_back(parameter);
    }
    for (const int parameter : model().inputs()) {
      if (needs_all_cells() && !present[parameter]) {
        throw Error(Fault::suite, header.where, "no column is named " + quote(model().parameters[parameter].name));
      }
    }
    while (!expects_other_columns() && columns_.back() < 0 && columns_.size() > 1 &&
           is_blank(header.cells[columns_.size() - 1]))
      columns_.pop_back();
  }

  [[nodiscard]] bool is_row_of_empty_values(const TableLine& line) const {
    return line.cells.size() == columns_.size() && std::ranges::all_of(columns_, [&](int parameter) {
             return parameter >= 0 && builder_.find_value(parameter, "") >= 0;
           });
  }

  /// A line that titles the tests below it: the header again, or words with no value of a parameter beside them.
  bool is_heading(const TableLine& line, const TableLine& header) {
    std::vector<std::size_t> filled;
    for (std::size_t column = 0; column < std::min(line.cells.size(), columns_.size()); ++column) {
      if (columns_[column] < 0 || is_blank(line.cells[column])) continue;
      filled.push_back(column);
      if (match_cell(builder_, columns_[column], line.cells[column])) return false;
    }
    const auto parameters = std::ranges::count_if(columns_, [](int parameter) { return parameter >= 0; });
    const auto may_be_empty = [&](int parameter) { return parameter < 0 || builder_.find_value(parameter, "") >= 0; };
    if (filled.empty()) return !std::ranges::all_of(columns_, may_be_empty);
    if (line.cells == header.cells) return true;
    if (filled != std::vector<std::size_t>{0} || parameters < 2 ||
        std::ranges::count_if(line.cells, std::not_fn(is_blank)) > 1)
      return false;
    builder_.warn(line.where,
                  "this line is taken for a heading: " + builder_.unknown_value(columns_[0], line.cells[0]));
    return true;
  }

  Row read_row(const TableLine& line, ReadSuite& suite) {
    const std::size_t cells = std::min(line.cells.size(), columns_.size());
    const bool too_long =
        !std::all_of(line.cells.begin() + static_cast<std::ptrdiff_t>(cells), line.cells.end(), is_blank);
    // Spreadsheets leave out empty cells at the end.
    const bool too_short =
        std::any_of(columns_.begin() + static_cast<std::ptrdiff_t>(cells), columns_.end(),
                    [&](int parameter) { return parameter >= 0 && builder_.find_value(parameter, "") < 0; });
    if ((too_long && use_ != SuiteUse::pict_seeds) || (too_short && needs_all_cells())) {
      throw Error(Fault::suite, line.where,
                  fmt::format("this row has {}, but the header has {}", counted(count_of(line.cells), "cell"),
                              columns_.size()));
    }
    Row row(model().size(), kFree);
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      const int parameter = columns_[column];
      if (parameter < 0) continue;
      if (column >= cells) {
        if (use_ != SuiteUse::extend && use_ != SuiteUse::pict_seeds)
          row[parameter] = match_cell(builder_, parameter, "").value_or(kFree);
        continue;
      }
      const std::optional<int> value = match_cell(builder_, parameter, line.cells[column]);
      row[parameter] = value.value_or(kFree);
      if (!value && use_ == SuiteUse::update) suite.unknown.emplace(count_of(suite.rows), parameter);
      if (value || use_ == SuiteUse::update) continue;
      const std::string message = builder_.unknown_value(parameter, line.cells[column]);
      if (use_ != SuiteUse::pict_seeds) throw Error(Fault::suite, line.where, message);
      builder_.warn(line.where, message);
    }
    return row;
  }

  ModelBuilder builder_;
  SuiteUse use_;
  bool is_delimited_ = false;
  std::unordered_map<std::string, int> by_folded_name_;  // -1 where two names differ only in case
  std::vector<int> columns_;
};

}  // namespace

void require_rows(Model& model, ReadSuite suite) {
  std::ranges::move(suite.rows, std::back_inserter(model.required_rows));
  std::ranges::move(suite.warnings, std::back_inserter(model.warnings));
}

Suite ReadSuite::suite() const {
  Suite cells;
  for (const RequiredRow& row : rows) cells.push_back(row.cells);
  return cells;
}

ReadSuite load_suite(const Model& model, const Path& path, const TextEncoding& encoding, SuiteUse use,
                     const std::string&) {
  if (std::error_code ignored; std::filesystem::is_directory(path, ignored) && !model.features.empty())
    return read_configurations(model, path, encoding);
  return read_suite_bytes(model, source_name(path), read_file(path), encoding, use);
}

ReadSuite read_suite_bytes(const Model& model, const std::string& name, std::string_view bytes,
                           const TextEncoding& encoding, SuiteUse use, const std::string&) {
  if (!is_workbook(bytes)) return read_suite(model, Source(name, bytes, encoding), use);
  SuiteReader reader(model, use);
  std::vector<TableLine> best;
  for (std::vector<TableLine>& sheet : read_workbook(name, bytes)) {
    if (reader.parameters_named(sheet) > reader.parameters_named(best)) best = std::move(sheet);
  }
  return reader.read(best, Position::in(name));
}

ReadSuite read_suite(const Model& model, const Source& source, SuiteUse use) {
  SuiteReader reader(model, use);
  return reader.read(reader.split_lines(source), source.whole());
}

ReadSuite read_suite(const Model& model, const std::vector<TableLine>& lines, const Position& where, SuiteUse use) {
  return SuiteReader(model, use).read(lines, where);
}

}  // namespace covsat::internal
