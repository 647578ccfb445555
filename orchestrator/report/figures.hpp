#pragma once

#include "report/chart.hpp"
#include "report/records.hpp"

namespace covsat::orchestrator {

/// Those that the records have something for.
std::vector<Figure> make_figures(const Results& results);

}  // namespace covsat::orchestrator
