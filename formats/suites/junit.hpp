// JUnit XML, as the frameworks and build tools write it.
#pragma once

#include "formats/suites/results.hpp"

namespace covsat::internal {

/// A `testcase` element.
struct JunitCase {
  struct Property {
    std::string name;
    std::string value;
    Position where;
  };

  std::string name;
  std::string class_name;
  std::string suite;    // what tells its `testsuite` from others in the file
  std::string started;  // the time of that, by which merged runs differ
  std::vector<Property> properties;
  RunCounts runs;  // none if it was skipped
  Position where;
};

struct JunitReport {
  std::vector<JunitCase> cases;
  Position where;
};

bool is_junit(const Source& source);
JunitReport read_junit(const Source& source);

/// Adds one result for each test that the report ran. A case is known by its properties named covsat.PARAMETER, by the
/// values in pytest's name for it, or by one of `results.ids` in its name or its class. False if none is.
bool add_junit_results(const Model& model, const JunitReport& report, ReadResults& results);

}  // namespace covsat::internal
