// Line charts, each a grid of panels with one legend. figures.cpp says what they show, and chart.cpp lays them out.
#pragma once

#include "orchestrator/report/records.hpp"

namespace covsat::internal {

struct Series {
  std::string name;
  std::vector<std::pair<double, double>> points = {};
  bool is_steps = false;  // each value holds until the next
};

struct Panel {
  std::string title;
  std::vector<Series> series = {};
  std::vector<std::pair<double, std::string>> marks = {};  // labelled vertical lines
};

struct Axis {
  std::string label;
  bool is_logarithmic = false;
  bool is_whole = false;
};

struct Figure {
  std::string id;  // also the name of its file
  std::string title;
  std::string caption;
  Axis x;
  Axis y;
  std::vector<Panel> panels = {};
  std::vector<std::string> styles = {};  // series by name, so that one has the same colour in every figure
};

/// Where each thing goes, for templates/chart.svg.
Json chart_fields(const Figure& figure);

/// Those that the records have something for.
std::vector<Figure> make_figures(const Results& results);

}  // namespace covsat::internal
