// A table on its way to or from the page: its distinct texts as JSON, and their numbers in a file, four bytes a cell.
// The page can then hold a million cells without a string for each.
#pragma once

#include "formats/tables/table.hpp"
#include "frontends/web/engine/requests.hpp"

namespace covsat::web {

struct Sheet {
  std::vector<internal::Cells> lines;
  std::size_t header = 0;  // titles may stand above it
};

Json pack_sheet(const Sheet& sheet);
Sheet unpack_sheet(const Json& packed);

}  // namespace covsat::web
