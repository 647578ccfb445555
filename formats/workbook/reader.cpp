// The cells of an xlsx file: a zip archive of XML files.
#include <map>
#include <pugixml.hpp>

#include "base/bits.hpp"
#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "formats/workbook/workbook.hpp"

namespace covsat::internal {
namespace {

/// Some programs put a prefix before every name.
std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node child : parent.children()) {
    if (local_name(child.name()) == name) found.push_back(child);
  }
  return found;
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) { return local_name(child.name()) == name; });
}

/// Characters that XML cannot hold are written as _x000D_.
std::string unescaped(std::string_view text) {
  constexpr std::size_t kLength = 7;
  std::string plain;
  while (!text.empty()) {
    unsigned code = 0;
    const bool is_escape = text.starts_with("_x00") && text.size() >= kLength && text[kLength - 1] == '_' &&
                           std::from_chars(&text[4], &text[6], code, 16).ptr == &text[6] && code < 0x80;
    plain += is_escape ? static_cast<char>(code) : text[0];
    text.remove_prefix(is_escape ? kLength : 1);
  }
  return plain;
}

std::string text_of_runs(pugi::xml_node holder) {
  std::string text = child_named(holder, "t").child_value();
  for (const pugi::xml_node run : children_named(holder, "r")) text += child_named(run, "t").child_value();
  return unescaped(text);
}

class WorkbookReader {
 public:
  WorkbookReader(const std::string& name, std::string_view bytes) : name_(name) { unpack(bytes); }

  std::vector<std::vector<TableLine>> sheets() {
    std::map<std::string, std::string> target_of;
    for (const pugi::xml_node link : children_named(parse("xl/_rels/workbook.xml.rels"), "Relationship")) {
      const std::string target = link.attribute("Target").value();
      const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
      target_of[link.attribute("Id").value()] = part;
      if (!std::string_view(link.attribute("Type").value()).ends_with("/sharedStrings")) continue;
      for (const pugi::xml_node item : children_named(parse(part), "si")) strings_.push_back(text_of_runs(item));
    }
    std::vector<std::vector<TableLine>> all;
    for (const pugi::xml_node sheet : children_named(child_named(parse("xl/workbook.xml"), "sheets"), "sheet")) {
      const auto id = sheet.find_attribute([](pugi::xml_attribute one) { return local_name(one.name()) == "id"; });
      all.push_back(read_sheet(parse(target_of[id.value()])));
    }
    return all;
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw Error(Fault::file, Position::in(name_), "cannot read this as an xlsx workbook: " + cause);
  }

  void spend(std::size_t bytes) {
    constexpr std::int64_t kMostBytes = 8 * limits::kInputBytes;
    if ((bytes_ += static_cast<std::int64_t>(bytes)) > kMostBytes)
      throw Error(Fault::limit, Position::in(name_), "unpacked, this workbook is too large; save it as CSV");
  }

  void unpack(std::string_view bytes) {
    const auto is_xml = [](const std::string& path) { return path.ends_with(".xml") || path.ends_with(".rels"); };
    const auto keep = [&](const std::string& path, std::string_view piece) {
      spend(piece.size());
      parts_[path] += piece;
    };
    if (!read_zip(bytes, is_xml, keep)) refuse("it is damaged");
  }

  pugi::xml_node parse(const std::string& part) {
    if (!parts_.contains(part)) refuse("it has no " + quote(part) + "; save it as xlsx or CSV");
    const auto [document, is_new] = documents_.try_emplace(part);
    if (is_new && !document->second.load_buffer(parts_[part].data(), parts_[part].size(),
                                                pugi::parse_default | pugi::parse_ws_pcdata_single))
      refuse(quote(part) + " is damaged");
    return document->second.document_element();
  }

  [[nodiscard]] std::string text_of(pugi::xml_node cell) const {
    const std::string_view type = cell.attribute("t").as_string("n");
    const std::string value = child_named(cell, "v").child_value();
    if (type == "inlineStr") return text_of_runs(child_named(cell, "is"));
    if (type == "b") return value == "0" ? "FALSE" : "TRUE";
    if (const auto number = parse_number(value); type == "n" && number)
      return fmt::format("{:.15g}", static_cast<double>(*number));  // as a spreadsheet shows it
    if (type != "s") return unescaped(value);
    const std::size_t shared = parse_integer<std::size_t>(value).value_or(strings_.size());
    if (shared >= strings_.size()) refuse("a cell's text is missing");
    return strings_[shared];
  }

  /// From 0, for a name such as AB12.
  static std::optional<std::size_t> column_of(std::string_view reference) {
    constexpr std::size_t kMostLetters = 3;
    std::size_t column = 0;
    for (std::size_t place = 0; place < std::min(kMostLetters, reference.size()) && is_letter(reference[place]);
         ++place)
      column = 26 * column + static_cast<std::size_t>((reference[place] | ' ') - 'a' + 1);
    return column == 0 ? std::nullopt : std::optional(column - 1);
  }

  std::vector<TableLine> read_sheet(pugi::xml_node sheet) {
    std::vector<TableLine> lines;
    const Position file = Position::in(name_);
    std::size_t widest = 1;
    for (const pugi::xml_node row : children_named(child_named(sheet, "sheetData"), "row")) {
      TableLine line{{}, {file.file, row.attribute("r").as_int(count_of(lines) + 1)}};
      std::size_t column = 0;
      for (const pugi::xml_node cell : children_named(row, "c")) {
        column = column_of(cell.attribute("r").value()).value_or(column) + 1;
        std::string text = text_of(cell);
        if (text.empty()) continue;
        spend(text.size());
        line.cells.resize(std::max(line.cells.size(), column));
        line.cells[column - 1] = std::move(text);
      }
      widest = std::max(widest, line.cells.size());
      spend(line.cells.size() * sizeof(std::string));
      if (!line.cells.empty()) lines.push_back(std::move(line));
    }
    spend(lines.size() * widest * sizeof(std::string));
    for (TableLine& line : lines) line.cells.resize(widest);
    return lines;
  }

  const std::string& name_;
  std::map<std::string, std::string> parts_;
  std::map<std::string, pugi::xml_document> documents_;
  std::vector<std::string> strings_;
  std::int64_t bytes_ = 0;
};

}  // namespace

std::vector<std::vector<TableLine>> read_workbook(const std::string& name, std::string_view bytes) {
  return WorkbookReader(name, bytes).sheets();
}

}  // namespace covsat::internal
