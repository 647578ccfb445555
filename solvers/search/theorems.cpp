#include "search/theorems.hpp"

#include <set>

namespace covsat::solvers {
namespace {

bool are_independent(const Instance& instance, int first, int second) {
  const Network& network = instance.network();
  Oracle& oracle = instance.oracle();
  if (!network.is_constrained(first) || network.component(first) != network.component(second)) return true;
  for (Symbol left = network.symbol(first); left < network.symbol(first + 1); ++left) {
    for (Symbol right = network.symbol(second); right < network.symbol(second + 1); ++right) {
      if (oracle.is_live(left) && oracle.is_live(right) && !oracle.allows(std::array{left, right})) return false;
    }
  }
  return true;
}

/// How many columns with at least this many live values were found of which every two are independent.
int count_independent(const Instance& instance, const Family& family, int values, int enough) {
  std::vector<int> chosen;
  for (const int column : family.columns) {
    if (count_of(chosen) == enough) break;
    if (instance.oracle().live_values(column) >= values &&
        std::ranges::all_of(chosen, [&](int other) { return are_independent(instance, column, other); })) {
      chosen.push_back(column);
    }
  }
  return count_of(chosen);
}

/// Katona, and Kleitman and Spencer (1973): N rows have room for C(N-1, ceil(N/2)) binary columns.
int rows_for_binary_columns(int columns) {
  int rows = 2;
  while (count_blocks(rows - 1, (rows + 1) / 2) < columns) ++rows;
  return rows;
}

/// v^2 rows would be an orthogonal array. That has at most v+1 columns, and for v = 6 at most 3 (Tarry, 1900).
int most_orthogonal_columns(int values) { return values == 6 ? 3 : values + 1; }

}  // namespace

Bound bound_from_theorems(const Instance& instance, const std::vector<Family>& families) {
  Bound best;
  const auto offer = [&](int tests, std::string argument) {
    if (tests > best.tests) best = {tests, std::move(argument)};
  };
  for (const Family& family : families) {
    if (family.strength != 2) continue;
    const int binary = count_independent(instance, family, 2, count_of(family.columns));
    if (binary >= 2)
      offer(rows_for_binary_columns(binary),
            fmt::format("the Kleitman-Spencer bound for {} independent parameters", binary));
    std::set<int> sizes;
    for (const int column : family.columns) sizes.insert(instance.oracle().live_values(column));
    for (const int values : sizes) {
      const int too_many = most_orthogonal_columns(values) + 1;
      if (values > 2 && count_independent(instance, family, values, too_many) == too_many) {
        offer(values * values + 1, fmt::format("no orthogonal array has {} columns of {} values", too_many, values));
      }
    }
  }
  return best;
}

}  // namespace covsat::solvers
