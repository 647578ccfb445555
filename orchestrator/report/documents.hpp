// One report in its three forms for people.
#pragma once

#include "orchestrator/report/chart.hpp"
#include "orchestrator/report/tables.hpp"

namespace covsat::internal {

struct Document {
  std::string title;
  std::string facts;  // a paragraph on what was run, and where
  std::vector<ReportTable> tables;
  std::vector<Figure> figures;
};

/// Needs no other file, and no network.
std::string html_page(const Document& document);
/// Refers to the figures' own files.
std::string markdown_page(const Document& document);
/// The tables, as a document that compiles by itself.
std::string latex_document(const Document& document);

}  // namespace covsat::internal
