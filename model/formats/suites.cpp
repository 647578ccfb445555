#include "formats/suites.hpp"

#include <limits>
#include <map>
#include <set>

#include "formats/cells.hpp"
#include "support/text.hpp"

namespace covsat::model {
namespace {

constexpr std::size_t kLinesAboveHeader = 40;

bool is_blank(const std::string& cell) { return trim(cell).empty(); }

class SuiteReader {
 public:
  SuiteReader(const Model& model, SuiteUse use) : builder_(parameters_of(model)), use_(use) {
    for (int parameter = 0; parameter < model.size(); ++parameter) {
      const auto [entry, is_new] = by_folded_name_.emplace(fold_case(model.parameters[parameter].name), parameter);
      if (!is_new) entry->second = -1;
    }
  }

  /// The reading of the file in which one line names the most parameters.
  [[nodiscard]] std::vector<TableLine> split_lines(const Source& source) const {
    constexpr std::size_t kAll = std::numeric_limits<std::size_t>::max();
    if (use_ == SuiteUse::pict_seeds) return read_delimited(source, '\t', false, kAll);
    const std::string_view text = trim(source.text());
    if (text.starts_with('[') && text.ends_with(']') && trim(text.substr(1)).find_first_of("{]") == 0)
      return read_json_table(source);
    char best = ',';
    int most = 0;
    for (const char delimiter : {',', '\t', ';'}) {
      const int named = find_header(read_delimited(source, delimiter, true, kLinesAboveHeader)).named;
      if (named > most) best = delimiter;
      most = std::max(most, named);
    }
    std::vector<TableLine> markdown = read_markdown_table(source);
    if (find_header(markdown).named > most) return markdown;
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
      suite.rows.push_back({read_row(line), line.where});
    }
    suite.warnings = model().warnings;
    return suite;
  }

 private:
  struct Header {
    std::size_t line = 0;
    int named = 0;
  };

  static Model parameters_of(const Model& model) {
    Model bare;
    bare.parameters = model.parameters;
    bare.negative_mark = model.negative_mark;
    bare.ignores_case = model.ignores_case;
    return bare;
  }

  [[nodiscard]] const Model& model() const { return builder_.model(); }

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
      if (parameter < 0 && !is_blank(name))
        builder_.warn(header.where, "a column is left out: " + builder_.unknown_parameter(name));
      if (use_ == SuiteUse::pict_seeds && parameter >= 0 && model().parameters[parameter].role == Role::result)
        parameter = -1;
      columns_.push_back(parameter);
    }
    for (const int parameter : model().inputs()) {
      if (use_ == SuiteUse::verify && !present[parameter]) {
        throw Error(Fault::suite, header.where, "no column is named " + quote(model().parameters[parameter].name));
      }
    }
    while (columns_.back() < 0 && columns_.size() > 1 && is_blank(header.cells[columns_.size() - 1]))
      columns_.pop_back();
  }

  [[nodiscard]] bool is_row_of_empty_values(const TableLine& line) const {
    return line.cells.size() == columns_.size() && std::ranges::all_of(columns_, [&](int parameter) {
             return parameter >= 0 && builder_.find_value(parameter, "") >= 0;
           });
  }

  Row read_row(const TableLine& line) {
    const std::size_t cells = std::min(line.cells.size(), columns_.size());
    const bool too_long =
        !std::all_of(line.cells.begin() + static_cast<std::ptrdiff_t>(cells), line.cells.end(), is_blank);
    if ((too_long && use_ != SuiteUse::pict_seeds) || (cells < columns_.size() && use_ == SuiteUse::verify)) {
      throw Error(Fault::suite, line.where,
                  fmt::format("this row has {}, but the header has {}", counted(count_of(line.cells), "cell"),
                              columns_.size()));
    }
    Row row(model().size(), kFree);
    for (std::size_t column = 0; column < cells; ++column) {
      const int parameter = columns_[column];
      if (parameter < 0) continue;
      const std::optional<int> value = match_cell(builder_, parameter, line.cells[column]);
      row[parameter] = value.value_or(kFree);
      if (value) continue;
      const std::string message = builder_.unknown_value(parameter, line.cells[column]);
      if (use_ != SuiteUse::pict_seeds) throw Error(Fault::suite, line.where, message);
      builder_.warn(line.where, message);
    }
    return row;
  }

  ModelBuilder builder_;
  SuiteUse use_;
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

ReadSuite read_suite(const Model& model, const Source& source, SuiteUse use) {
  SuiteReader reader(model, use);
  ReadSuite suite = reader.read(reader.split_lines(source), source.whole());
  suite.warnings.insert(suite.warnings.begin(), source.warnings().begin(), source.warnings().end());
  return suite;
}

ReadSuite read_suite(const Model& model, const std::vector<TableLine>& lines, const Position& where, SuiteUse use) {
  return SuiteReader(model, use).read(lines, where);
}

}  // namespace covsat::model
