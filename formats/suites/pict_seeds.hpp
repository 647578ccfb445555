// PICT's seed files, read as PICT reads them.
#pragma once

#include "formats/text/source.hpp"
#include "model/model.hpp"

namespace covsat::internal {

struct PictSeeds {
  std::vector<RequiredRow> rows;
  std::vector<std::string> warnings;
};

/// Tabs and no quotes, up to the first blank line. A cell is a value only if it is one of its names, so 1.0 is not 1.
/// Unknown columns and values are left out with a warning, and results without one.
PictSeeds read_pict_seeds(const Model& model, const Source& source);

}  // namespace covsat::internal
