// The best explanation of the failures so far: few and short combinations, rather than many and long ones.
#pragma once

#include "jobs/locate/evidence.hpp"

namespace covsat::internal {

/// A combination that is in a failing test and in no passing one.
struct Suspect {
  Tuple values;
  Bits failures;  // those that it is in, as places in `Evidence::failing`
};

/// One of the fewest suspects that explain all failures together.
struct Cause {
  Suspect suspect;
  Bits own_failures;                 // those that no other cause explains
  std::vector<Suspect> rivals = {};  // other suspects that are in all of those
};

/// Of the rivals above the strength, no more are listed.
inline constexpr int kMostLargeRivals = 500;

struct Diagnosis {
  /// All up to the strength, and the larger ones that matter. First those in most failures, and then the shortest.
  std::vector<Suspect> suspects = {};
  std::vector<Cause> causes = {};
  Bits unexplained = {};  // the failures in which no suspect was found
};

Diagnosis diagnose(const Instance& instance, const Evidence& evidence);

}  // namespace covsat::internal
