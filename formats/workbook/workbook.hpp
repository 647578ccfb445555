#pragma once

#include <functional>

#include "formats/text/grid.hpp"

namespace covsat::internal {

/// A workbook of one sheet in which every cell is text.
std::string write_workbook(const Table& table);
inline bool is_workbook(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }
/// Each sheet, with its numbers as their shortest text.
std::vector<std::vector<TableLine>> read_workbook(const std::string& name, std::string_view bytes);

/// Passes each wanted file of a zip archive to `consume`, piece by piece. False if the archive is damaged.
bool read_zip(std::string_view bytes, const std::function<bool(const std::string& path)>& is_wanted,
              const std::function<void(const std::string& path, std::string_view piece)>& consume);

}  // namespace covsat::internal
