// For static builds: Debian has the libraries for workbooks only as shared ones.
#include "formats/table.hpp"

namespace covsat::model {

std::string write_workbook(const Table& /*table*/) { throw Error(Fault::usage, "this build of covsat writes no xlsx"); }

std::vector<std::vector<TableLine>> read_workbook(const std::string& name, std::string_view /*bytes*/) {
  throw Error(Fault::file, Position::in(name), "this build of covsat reads no xlsx; save the sheet as CSV");
}

}  // namespace covsat::model
