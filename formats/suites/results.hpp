// Tests that have been run, with how each ended.
#pragma once

#include "formats/suites/suites.hpp"

namespace covsat::internal {

struct TestResult {
  Row cells;  // with a value for every input
  Position where;
  bool has_failed;
};

struct ReadResults {
  std::vector<TestResult> tests;  // without those that were not run
  std::vector<std::string> warnings;
};

/// A suite with a column of passes and failures, which is found by its words unless `column` names it; or JUnit XML.
ReadResults load_results(const Model& model, const Path& path, const TextEncoding& encoding, const std::string& column);

}  // namespace covsat::internal
