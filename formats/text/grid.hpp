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
  enum class Kind { number, percentage, date, time };
  Kind kind = Kind::number;
  double number = 0;  // a date is the days since 1970, and a time the share of a day
};

struct TableLine {
  Cells cells;
  Position where;
  std::vector<std::pair<std::size_t, StoredValue>> stored = {};  // by column, where the text does not tell it
  bool is_one_merged_cell = false;                               // as a title or a note across the table is
};

}  // namespace covsat::internal
