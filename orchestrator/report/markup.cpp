// The report as Markdown and as LaTeX.
#include "orchestrator/report/documents.hpp"
#include "orchestrator/report/escape.hpp"

namespace covsat::internal {
namespace {

/// The cells of a row, escaped, with the marked ones between `before` and `after`.
Cells styled_row(const ReportTable& report, std::size_t row, std::string (*escape)(std::string_view),
                 std::string_view before, std::string_view after) {
  Cells cells;
  for (const std::string& cell : report.table.rows[row]) {
    cells.push_back(report.marked.contains({row, cells.size()}) ? fmt::format("{}{}{}", before, escape(cell), after)
                                                                : escape(cell));
  }
  return cells;
}

std::string markdown_table(const ReportTable& report) {
  std::string header = "|";
  std::string alignment = "|";
  std::size_t column = 0;
  for (const std::string& heading : report.full_header()) {
    header += " " + escape_markdown(heading) + " |";
    alignment += column++ < report.text_columns ? " --- |" : " ---: |";
  }
  std::string text = header + "\n" + alignment + "\n";
  for (std::size_t row = 0; row < report.table.rows.size(); ++row)
    text += "| " + join(styled_row(report, row, escape_markdown, "**", "**"), " | ") + " |\n";
  return text;
}

/// TeX cannot set a line wider than about five metres, even to shrink it.
std::string escape_short_latex(std::string_view text) {
  constexpr std::size_t kLongest = 90;
  return escape_latex(text.substr(0, kLongest)) + (text.size() > kLongest ? "\\dots{}" : "");
}

/// The text columns, and the others from `first` up to `end`.
Cells slice(const ReportTable& report, const Cells& cells, std::size_t first, std::size_t end) {
  Cells kept;
  for (std::size_t column = 0; column < end; ++column) {
    if (column < report.text_columns || column >= first) kept.push_back(cells[column]);
  }
  return kept;
}

std::string latex_tabulars(const ReportTable& report, std::size_t first, std::size_t end) {
  constexpr std::size_t kRowsPerPage = 30;
  Cells spans;
  for (const auto& [group, span] : spans_of(slice(report, report.groups, first, end)))
    spans.push_back(fmt::format("\\multicolumn{{{}}}{{c}}{{{}}}", span, escape_short_latex(group)));
  Cells header = slice(report, report.table.header, first, end);
  for (std::string& heading : header) heading = escape_latex(heading);
  std::string text;
  for (std::size_t top = 0; top < report.table.rows.size(); top += kRowsPerPage) {
    text += fmt::format("\\fit{{\\begin{{tabular}}{{{}{}}}\n\\toprule\n{}{} \\\\\n\\midrule\n",
                        std::string(report.text_columns, 'l'), std::string(end - first, 'r'),
                        spans.size() > 1 ? join(spans, " & ") + " \\\\\n" : "", join(header, " & "));
    for (std::size_t row = top; row < std::min(top + kRowsPerPage, report.table.rows.size()); ++row) {
      text += join(slice(report, styled_row(report, row, escape_short_latex, "\\textbf{", "}"), first, end), " & ") +
              " \\\\\n";
    }
    text += "\\bottomrule\n\\end{tabular}}\n\n";
  }
  return text;
}

/// A wide table is cut between its groups, so that its print stays readable.
std::string latex_table(const ReportTable& report) {
  constexpr std::size_t kColumnsPerPage = 22;
  const std::size_t columns = report.table.header.size();
  std::string text;
  std::size_t first = report.text_columns;
  do {
    std::size_t end = std::min(columns, first + kColumnsPerPage);
    while (end < columns && end > first + 1 && report.groups[end] == report.groups[end - 1]) --end;
    text += latex_tabulars(report, std::exchange(first, end), end);
  } while (first < columns);
  return text;
}

}  // namespace

std::vector<std::pair<std::string, int>> spans_of(const Cells& groups) {
  std::vector<std::pair<std::string, int>> spans;
  for (const std::string& group : groups) {
    if (spans.empty() || spans.back().first != group) spans.emplace_back(group, 0);
    ++spans.back().second;
  }
  return spans;
}

std::string markdown_page(const Document& document) {
  std::string text =
      "# " + escape_markdown(document.title) + "\n\n" + escape_markdown(join(document.facts, " ")) + "\n";
  for (const ReportTable& report : document.tables)
    text += fmt::format("\n## {}\n\n{}\n\n{}", report.title, report.caption, markdown_table(report));
  for (const Figure& figure : document.figures)
    text += fmt::format("\n## {0}\n\n{1}\n\n![{0}]({2}.svg)\n", figure.title, figure.caption, figure.id);
  return text;
}

std::string latex_document(const Document& document) {
  std::string text = R"(\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{booktabs,graphicx}
\setlength{\parindent}{0pt}
\newcommand{\fit}[1]{\par\medskip\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{\small#1}}
\begin{document}
)";
  text += "\\section*{" + escape_latex(document.title) + "}\n" + escape_latex(join(document.facts, " ")) + "\n\n";
  for (const ReportTable& report : document.tables) {
    text += "\\subsection*{" + escape_latex(report.title) + "}\n" + escape_latex(report.caption) + "\\nopagebreak\n\n" +
            latex_table(report);
  }
  return text + "\\end{document}\n";
}

}  // namespace covsat::internal
