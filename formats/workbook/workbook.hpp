#pragma once

#include "formats/text/grid.hpp"

namespace covsat::internal {

inline bool is_workbook(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }
/// A workbook of one sheet in which every cell is text.
std::string write_workbook(const Table& table);

}  // namespace covsat::internal
