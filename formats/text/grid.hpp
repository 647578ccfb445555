// Text in rows and columns, as tables and workbooks hold it.
#pragma once

#include <string>
#include <vector>

#include "base/error.hpp"

namespace covsat::internal {

using Cells = std::vector<std::string>;

struct Table {
  Cells header;
  std::vector<Cells> rows = {};
};

struct TableLine {
  Cells cells;
  Position where;
};

}  // namespace covsat::internal
