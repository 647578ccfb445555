#pragma once

#include "orchestrator/report/chart.hpp"
#include "orchestrator/report/records.hpp"

namespace covsat::internal {

/// Those that the records have something for.
std::vector<Figure> make_figures(const Results& results);

}  // namespace covsat::internal
