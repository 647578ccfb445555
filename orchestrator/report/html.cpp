#include "base/embedded.hpp"
#include "orchestrator/report/documents.hpp"
#include "orchestrator/report/escape.hpp"

namespace covsat::internal {

std::vector<EmbeddedFile> page_assets();

namespace {

std::string html_table(const ReportTable& report) {
  const auto attributes = [&](std::size_t column) {
    const bool starts_group = column > 0 && report.groups[column] != report.groups[column - 1];
    if (column < report.text_columns) return " class=\"text\"";
    return starts_group ? " class=\"first\"" : "";
  };
  std::string html = "<div class=\"scroll\"><table>\n<thead>";
  if (const auto spans = spans_of(report.groups); spans.size() > 1) {
    html += "<tr class=\"groups\">";
    for (const auto& [group, span] : spans) html += fmt::format("<th colspan=\"{}\">{}</th>", span, escape_html(group));
    html += "</tr>";
  }
  html += "<tr>";
  for (std::size_t column = 0; column < report.table.header.size(); ++column) {
    html += fmt::format("<th{}><button>{}</button></th>", attributes(column), escape_html(report.table.header[column]));
  }
  html += "</tr></thead>\n<tbody>\n";
  for (std::size_t row = 0; row < report.table.rows.size(); ++row) {
    html += "<tr>";
    for (std::size_t column = 0; column < report.table.header.size(); ++column) {
      const std::string text = escape_html(report.table.rows[row][column]);
      html += fmt::format("<td{}>{}</td>", attributes(column),
                          report.marked.contains({row, column}) ? "<b>" + text + "</b>" : text);
    }
    html += "</tr>\n";
  }
  return html + "</tbody></table></div>\n";
}

}  // namespace

std::string html_page(const Document& document) {
  std::string links;
  std::string sections;
  const auto add = [&](const auto& part, const std::string& content) {
    links += fmt::format("<a href=\"#{}\">{}</a>\n", part.id, escape_html(part.title));
    sections += fmt::format("<section id=\"{}\">\n<h2>{}</h2>\n<p>{}</p>\n{}</section>\n", part.id,
                            escape_html(part.title), escape_html(part.caption), content);
  };
  // The first table sums up, so the figures follow it.
  if (!document.tables.empty()) add(document.tables[0], html_table(document.tables[0]));
  for (const Figure& figure : document.figures) add(figure, draw_svg(figure));
  for (std::size_t index = 1; index < document.tables.size(); ++index)
    add(document.tables[index], html_table(document.tables[index]));
  const std::vector<EmbeddedFile> assets = page_assets();
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title>
<style>
{1}</style>
</head>
<body>
<h1>{0}</h1>
<p>{2}</p>
<nav>
{3}</nav>
{4}<script>
{5}</script>
</body>
</html>
)",
                     escape_html(document.title), assets[0].text, escape_html(join(document.facts, " ")), links,
                     sections, assets[1].text);
}

}  // namespace covsat::internal
