#include "frontends/web/engine/sheet.hpp"

#include <cstring>
#include <unordered_map>

namespace covsat::web {

using api::Json, api::Sheet;

namespace {

constexpr const char* kCellsFile = "/cells";
using Cells = std::vector<std::string>;
using TextNumber = std::uint32_t;

}  // namespace

Json pack_sheet(const Sheet& sheet) {
  std::size_t width = 0;
  for (const Cells& line : sheet.lines) width = std::max(width, line.size());
  Cells texts{""};
  std::unordered_map<std::string_view, TextNumber> number_of{{"", 0}};
  std::vector<TextNumber> cells(width * sheet.lines.size());
  std::vector<TextNumber> longest(width);
  for (std::size_t line = 0; line < sheet.lines.size(); ++line) {
    for (std::size_t column = 0; column < sheet.lines[line].size(); ++column) {
      const std::string& text = sheet.lines[line][column];
      const auto [entry, is_new] = number_of.try_emplace(text, static_cast<TextNumber>(texts.size()));
      if (is_new) texts.push_back(text);
      cells[line * width + column] = entry->second;
      if (line > sheet.header && text.size() > texts[longest[column]].size()) longest[column] = entry->second;
    }
  }
  api::write_file(kCellsFile, {reinterpret_cast<const char*>(cells.data()), cells.size() * sizeof(TextNumber)});
  return {{"texts", texts}, {"longest", longest}, {"header", sheet.header}};
}

Sheet unpack_sheet(const Json& packed) {
  const auto texts = packed.at("texts").get<Cells>();
  const std::size_t width = packed.at("longest").size();
  const std::string bytes = api::read_file(kCellsFile);
  Sheet sheet{.header = packed.at("header").get<std::size_t>()};
  for (std::size_t cell = 0; cell < bytes.size() / sizeof(TextNumber); ++cell) {
    if (cell % width == 0) sheet.lines.emplace_back().reserve(width);
    TextNumber number = 0;
    std::memcpy(&number, &bytes[cell * sizeof number], sizeof number);
    sheet.lines.back().push_back(texts.at(number));
  }
  return sheet;
}

}  // namespace covsat::web
