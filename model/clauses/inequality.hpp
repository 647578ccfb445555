// A rule that a long sum stays within a limit. As clauses it would need a helper column for each partial sum, and every
// change of a cell would have to pass through them all.
#pragma once

#include "model/model.hpp"

namespace covsat::internal {

struct Inequality {
  struct Item {
    int column;
    std::vector<std::int64_t> costs;  // by value; the least is 0
  };

  std::vector<Item> items;
  std::int64_t limit = 0;
  int origin = 0;

  [[nodiscard]] std::int64_t excess(const Row& row) const {
    std::int64_t total = -limit;
    for (const Item& item : items) total += item.costs[row[item.column]];
    return total;
  }
};

/// The one or two inequalities that say the same as a comparison, or as its negation. None unless it is between sums of
/// many terms, each of one parameter.
std::vector<Inequality> as_inequalities(const Model& model, const Expression& expression, int comparison, bool holds);

}  // namespace covsat::internal
