// A table on its way to or from the page: its distinct texts as JSON, and their numbers in a file, four bytes a cell.
// The page can then hold a million cells without a string for each.
#pragma once

#include "api/internal/commands.hpp"

namespace covsat::web {

api::Json pack_sheet(const api::Sheet& sheet);
api::Sheet unpack_sheet(const api::Json& packed);

}  // namespace covsat::web
