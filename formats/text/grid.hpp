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

/// What a workbook holds behind the text that it shows, such as 0.15 behind 15%.
struct StoredValue {
  enum class Kind { number, percentage, date, time, uncalculated_formula };
  Kind kind = Kind::number;
  double number = 0;  // a date is the days since 1970, and a time the share of a day
};

struct TableLine {
  Cells cells;
  Position where;
  // Of a workbook alone, each in the order of the columns.
  std::vector<std::pair<std::size_t, StoredValue>> stored = {};  // where the text does not tell the value
  std::vector<std::size_t> merged_from_left = {};                // the cells that repeat their neighbour's text
  std::vector<std::size_t> totals = {};             // the cells with a formula over a range of the rows above
  std::vector<std::size_t> merged_from_above = {};  // the cells that repeat the text of the line above
};

}  // namespace covsat::internal
