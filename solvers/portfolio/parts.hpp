// A row with a negative value covers only tuples that hold that value, and no other row covers those. So the
// problem falls into independent parts: one for the positive rows, and one for each negative value.
#pragma once

#include "model/tuples/instance.hpp"

namespace covsat::internal {

struct Parts {
  std::vector<std::unique_ptr<Instance>> instances;  // over the same parameters, with no value negative
  std::vector<Symbol> choices;                       // of each part: its negative value, or `positive_row`
  /// False if a required row could have gone into another part, so that the parts' bounds do not add up.
  bool is_exact = true;
};

/// Leaves out parts that have no valid row.
Parts split_by_negative_values(const Instance& instance, const Stop& stop);

}  // namespace covsat::internal
