#include <nlohmann/json.hpp>

#include "base/text/text.hpp"
#include "formats/tables/table.hpp"
#include "formats/text/yaml.hpp"

namespace covsat::internal {
namespace {

/// Reads the quoted cell at `place`, if it is well formed. Other tools leave quotes in values unescaped.
std::optional<std::string> take_quoted(std::string_view text, std::size_t& place, char delimiter) {
  std::size_t next = text.find_first_not_of(' ', place);
  if (text[next] != '"') return std::nullopt;
  std::string cell;
  while (true) {
    const std::size_t closing = text.find('"', ++next);
    if (closing == std::string_view::npos) return std::nullopt;
    cell += text.substr(next, closing - next);
    next = closing + 1;
    if (text[next] != '"') break;
    cell += '"';
  }
  next = text.find_first_not_of(' ', next);
  if (text[next] != delimiter && text[next] != '\n') return std::nullopt;
  place = next;
  return cell;
}

Position line_of(Position where) {
  where.column = 0;
  return where;
}

/// Each row is padded to all keys.
void check_padded_size(const Source& source, std::size_t cells) {
  constexpr std::size_t kMostCellsOfSmallFile = 20'000'000;
  if (cells > std::max(kMostCellsOfSmallFile, source.text().size()))
    throw Error(Fault::limit, source.whole(), "the tests have too many keys that most of them lack");
}

/// As PICT writes a test: a list of {"key": ..., "value": ...}. Null if it is anything else.
nlohmann::json object_of_pairs(const nlohmann::json& pairs) {
  nlohmann::json object = nlohmann::json::object();
  for (const nlohmann::json& pair : pairs) {
    if (!pair.contains("key") || !pair["key"].is_string() || !pair.contains("value")) return nullptr;
    object[pair["key"].get<std::string>()] = pair["value"];
  }
  return object;
}

}  // namespace

std::vector<TableLine> read_delimited(const Source& source, char delimiter, bool has_quotes, std::size_t most) {
  const std::string_view text = source.text();
  const std::string ends{delimiter, '\n'};
  std::vector<TableLine> lines;
  for (std::size_t place = 0; place < text.size() && lines.size() < most;) {
    TableLine& line = lines.emplace_back(TableLine{{}, line_of(source.position(place))});
    do {
      std::optional<std::string> cell = has_quotes ? take_quoted(text, place, delimiter) : std::nullopt;
      if (!cell) {
        const std::size_t end = text.find_first_of(ends, place);
        cell = text.substr(place, end - place);
        place = end;
      }
      line.cells.push_back(std::move(*cell));
    } while (text[place++] != '\n');
  }
  return lines;
}

std::vector<TableLine> read_markdown_table(const Source& source) {
  std::vector<TableLine> lines;
  int seen = 0;
  for (const std::string_view whole_line : source.lines()) {
    const std::string_view text = trim(whole_line);
    if (!text.starts_with('|')) continue;
    if (++seen == 2 && text.find_first_not_of("|-: ") == std::string_view::npos) continue;
    TableLine& line = lines.emplace_back(TableLine{{}, line_of(source.position(text))});
    std::string cell;
    for (std::size_t place = 1; place < text.size(); ++place) {
      if (text[place] == '|') {
        line.cells.emplace_back(trim(std::exchange(cell, {})));
      } else {
        cell += text[text[place] == '\\' && place + 1 < text.size() ? ++place : place];
      }
    }
    if (!cell.empty()) line.cells.emplace_back(trim(cell));
  }
  return lines;
}

std::vector<TableLine> read_json_table(const Source& source) {
  using Json = nlohmann::json;
  const auto refuse = [&] {
    throw Error(Fault::suite, source.whole(), "expected an array with a flat object for each test");
  };
  if (json_depth(source.text()) > 4) refuse();
  Json rows;
  try {
    rows = Json::parse(source.text());
  } catch (const Json::parse_error& error) {
    throw Error(Fault::suite, source.position(error.byte - 1), "this is not valid JSON");
  } catch (const Json::out_of_range&) {
    throw Error(Fault::suite, source.whole(), "a number in this JSON is too large");
  }
  for (const char* wrapper : {"matrix", "include"}) {
    if (rows.is_object() && rows.contains(wrapper)) rows = Json(std::move(rows[wrapper]));
  }
  if (!rows.is_array()) refuse();
  for (Json& row : rows) {
    if (row.is_array()) row = object_of_pairs(row);
    if (!row.is_object() || !std::ranges::all_of(row, &Json::is_primitive)) refuse();
  }
  std::map<std::string, std::size_t> column_of;
  std::vector<TableLine> lines{{{}, source.whole()}};
  for (const Json& row : rows) {
    lines.push_back({{}, Position::in(fmt::format("{}: test {}", source.name(), lines.size()))});
    for (const auto& member : row.items()) {
      if (column_of.emplace(member.key(), column_of.size()).second) lines[0].cells.push_back(member.key());
      check_padded_size(source, rows.size() * column_of.size());
      lines.back().cells.resize(column_of.size());
      const Json& value = member.value();
      if (!value.is_null())
        lines.back().cells[column_of[member.key()]] = value.is_string() ? value.get<std::string>() : value.dump();
    }
  }
  for (TableLine& line : lines) line.cells.resize(column_of.size());
  return lines;
}

std::vector<TableLine> read_yaml_table(const Source& source) {
  const Yaml root = read_yaml(source);
  const Yaml& rows = root.kind == Yaml::Kind::map ? root.require("include") : root;
  std::map<std::string, std::size_t> column_of;
  std::vector<TableLine> lines{{{}, source.whole()}};
  for (const Yaml& row : rows.children) {
    lines.push_back({{}, line_of(row.where)});
    for (const Yaml& cell : row.entries()) {
      if (column_of.emplace(cell.key, column_of.size()).second) lines[0].cells.push_back(cell.key);
      check_padded_size(source, rows.children.size() * column_of.size());
      lines.back().cells.resize(column_of.size());
      if (!cell.is_nothing()) lines.back().cells[column_of[cell.key]] = cell.text();
    }
  }
  for (TableLine& line : lines) line.cells.resize(column_of.size());
  return lines;
}

}  // namespace covsat::internal
