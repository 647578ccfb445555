// Which combinations make tests fail. It takes a test to fail exactly if it holds such a combination of at most t
// values, and prefers few and short combinations to many and long ones.
#pragma once

#include "formats/suites/suites.hpp"
#include "model/tuples/instance.hpp"

namespace covsat::internal {

/// A combination that is in a failing test and in no passing one.
struct Suspect {
  Tuple values;
  Bits failures;  // those that it is in, as places in `Diagnosis::failures`
};

/// One of the fewest suspects that explain all failures together.
struct Cause {
  int suspect;
  std::vector<int> rivals;  // the other suspects that could take its place
};

struct Diagnosis {
  std::vector<int> failures;      // places among the results
  std::vector<int> unexplained;   // those of them that hold no suspect
  std::vector<Suspect> suspects;  // first those in most failures, and among them the shortest
  std::vector<Cause> causes;
};

Diagnosis diagnose(const Instance& instance, const std::vector<TestResult>& results);

/// Valid tests that tell each cause from its rivals; or, where that is done, that clear or convict all other suspects.
/// None once no test can tell more.
Suite further_tests(const Instance& instance, const std::vector<TestResult>& results, const Diagnosis& diagnosis);

}  // namespace covsat::internal
