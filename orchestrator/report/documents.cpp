#include "orchestrator/report/documents.hpp"

#include <cassert>

#include "orchestrator/report/render.hpp"

namespace covsat::internal {
namespace {

/// Some rows of a table, with its text columns and some of the others.
struct TablePart {
  std::size_t first_row;
  std::size_t end_row;
  std::size_t first_column;
  std::size_t end_column;
  std::optional<std::size_t> longest_text = {};
};

Json table_fields(const ReportTable& report, const TablePart& part) {
  assert(report.groups.size() == report.table.header.size());
  const auto shown = [&](const std::string& text) {
    return part.longest_text ? shorten(text, *part.longest_text) : text;
  };
  Json groups = Json::array();
  Json header = Json::array();
  Json rows(part.end_row - part.first_row, Json::object());
  std::optional<std::string> last_group;
  for (std::size_t column = 0; column < part.end_column; ++column) {
    const bool is_text = column < report.text_columns;
    if (!is_text && column < part.first_column) continue;
    const std::string& group = report.groups[column];
    const bool is_new_group = std::exchange(last_group, group) != group;
    if (is_new_group) groups.push_back({{"text", shown(group)}, {"span", 0}});
    groups.back()["span"] = groups.back()["span"].get<int>() + 1;
    const auto cell = [&](const std::string& text) -> Json {
      return {{"text", shown(text)}, {"is_text", is_text}, {"starts_group", is_new_group && !is_text}};
    };
    header.push_back(cell(report.table.header[column]));
    if (!group.empty()) header.back()["group"] = group;
    for (std::size_t row = part.first_row; row < part.end_row; ++row) {
      Json& added = rows[row - part.first_row]["cells"].emplace_back(cell(report.table.rows[row][column]));
      if (report.marked.contains({row, column})) added["is_marked"] = true;
    }
  }
  return {{"has_groups", groups.size() > 1}, {"groups", groups}, {"header", header}, {"rows", std::move(rows)}};
}

/// Of a table or a figure, with what it shows under `key`.
Json section_fields(const auto& section, const char* key, Json content) {
  return {{"id", section.id}, {"title", section.title}, {"caption", section.caption}, {key, std::move(content)}};
}

Json table_sections(const Document& document) {
  Json sections = Json::array();
  for (const ReportTable& report : document.tables) {
    const TablePart whole{0, report.table.rows.size(), 0, report.table.header.size()};
    sections.push_back(section_fields(report, "table", table_fields(report, whole)));
  }
  return sections;
}

Json figure_sections(const Document& document) {
  Json sections = Json::array();
  for (const Figure& figure : document.figures)
    sections.push_back(section_fields(figure, "chart", chart_fields(figure)));
  return sections;
}

/// A wide table is cut between its groups, so that its print stays readable.
Json cut_into_pages(const ReportTable& report) {
  constexpr std::size_t kColumnsPerPage = 22;
  constexpr std::size_t kRowsPerPage = 30;
  constexpr std::size_t kLongestText = 90;  // TeX cannot set a line wider than about five metres, even to shrink it
  const std::size_t columns = report.table.header.size();
  const std::size_t rows = report.table.rows.size();
  Json pages = Json::array();
  std::size_t first = report.text_columns;
  do {
    std::size_t end = std::min(columns, first + kColumnsPerPage);
    while (end < columns && end > first + 1 && report.groups[end] == report.groups[end - 1]) --end;
    for (std::size_t top = 0; top < rows; top += kRowsPerPage)
      pages.push_back(table_fields(report, {top, std::min(rows, top + kRowsPerPage), first, end, kLongestText}));
    first = end;
  } while (first < columns);
  return pages;
}

}  // namespace

std::string html_page(const Document& document) {
  Json sections = table_sections(document);
  const Json figures = figure_sections(document);
  // The first table sums up, so the figures follow it.
  sections.insert(sections.begin() + (sections.empty() ? 0 : 1), figures.begin(), figures.end());
  return render("report.html",
                {{"title", document.title}, {"facts", document.facts}, {"sections", std::move(sections)}});
}

std::string markdown_page(const Document& document) {
  return render("report.md", {{"title", document.title},
                              {"facts", document.facts},
                              {"tables", table_sections(document)},
                              {"figures", figure_sections(document)}});
}

std::string latex_document(const Document& document) {
  Json tables = Json::array();
  for (const ReportTable& report : document.tables)
    tables.push_back(section_fields(report, "pages", cut_into_pages(report)));
  return render("report.tex", {{"title", document.title}, {"facts", document.facts}, {"tables", std::move(tables)}});
}

}  // namespace covsat::internal
