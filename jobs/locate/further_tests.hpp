// The tests that could overturn a diagnosis. For each cause in turn:
// 1. If it rests on few failures, those are run again, since they may be chance.
// 2. While the cause has rivals, tests each hold about half of them.
// 3. Then tests hold the cause, and differ in all other values. They should fail.
// 4. Once no cause has rivals, tests hold the other suspects and no cause, in case one fault hides another. They should
//    pass.
#pragma once

#include "jobs/locate/locate.hpp"
#include "jobs/locate/suspects.hpp"

namespace covsat::internal {

/// None once the causes are confirmed, and no test can tell more.
std::vector<FurtherTest> further_tests(const Instance& instance, const Evidence& evidence, const Diagnosis& diagnosis);

}  // namespace covsat::internal
