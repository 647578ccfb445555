// Which combinations make tests fail. A test that holds such a combination always fails, and any other may fail by
// chance. So one pass clears a combination, but only several failures in varied tests convict it.
#pragma once

#include "formats/suites/results.hpp"
#include "model/tuples/instance.hpp"

namespace covsat::internal {

/// No larger cause is looked for, unless the strength is larger.
inline constexpr int kMostValuesInCause = 6;

/// Values that are in a failing test and in no passing one.
struct ListedSuspect {
  Tuple values;
  int failures;  // the results that hold it
};

struct Explanation {
  ListedSuspect cause;
  std::vector<ListedSuspect> rivals;  // those that could take its place
};

/// Values with which tests fail often, but not always. They are never called located.
struct IntermittentFault {
  Tuple values;
  int tests;  // that hold them
  int failed_tests;
  std::vector<int> failures = {};  // the results that are put down to them
};

struct FurtherTest {
  Row cells;
  bool is_repeated = false;  // it has failed, and is to be run again
};

/// A result is named by its place among the results.
struct FaultReport {
  int failures = 0;
  /// The fewest and shortest that explain all failures. They are located if there is no further test.
  std::vector<Explanation> causes;
  std::vector<ListedSuspect> suspects;  // the causes, and then the others, first those in most failing tests
  std::vector<int> unexplained;         // failures that hold no suspect
  std::vector<int> flaky;               // the first failure of each test that has passed too
  std::vector<IntermittentFault> intermittent;
  std::vector<FurtherTest> further_tests;
};

FaultReport locate_faults(const Instance& instance, const std::vector<TestResult>& results);

}  // namespace covsat::internal
