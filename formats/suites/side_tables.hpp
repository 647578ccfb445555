// Which columns of a sheet are not about its tests.
#pragma once

#include "formats/suites/suites.hpp"

namespace covsat::internal {

/// Empty columns part a sheet into blocks. One is the tests' own if it has a parameter, results, IDs or the `marks`,
/// or stands between parameters; but not if it is a legend or a tally. This gives the columns of all others.
std::set<std::size_t> find_side_columns(const ReadSuite& suite, std::optional<std::size_t> marks);

}  // namespace covsat::internal
