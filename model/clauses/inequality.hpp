// A rule that a long sum, or a product, stays within a limit. As clauses it would need a helper column for each partial
// sum, and every change of a cell would have to pass through them all.
#pragma once

#include <functional>
#include <span>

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

  /// From here on it also holds wherever one of these columns has one of these values, as a rule under IF does.
  void waive_where(std::span<const std::pair<int, Bits>> literals, const std::function<int(int)>& size_of);
};

/// That the term `left` is at most `right`, or below it. Nothing unless they are sums of many terms, each of one
/// parameter, or one is such a product and the other a constant. Both terms then always have a value.
std::optional<Inequality> as_inequality(const Model& model, const Expression& expression, int left, int right,
                                        bool is_strict);

}  // namespace covsat::internal
