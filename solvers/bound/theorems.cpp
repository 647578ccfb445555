#include "bound/theorems.hpp"

#include <cmath>
#include <map>

#include "portfolio/strategy.hpp"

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
/// The search starts from `chosen`, which count too.
int count_independent(const Instance& instance, const Family& family, int values, int enough,
                      std::vector<int> chosen = {}) {
  for (const int column : family.columns) {
    if (count_of(chosen) == enough) break;
    if (instance.oracle().live_values(column) >= values && std::ranges::all_of(chosen, [&](int other) {
          return other != column && are_independent(instance, column, other);
        })) {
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

/// Rows fall into classes of two or more. Of the sets of rows that split every class, this is the most that have one
/// size, over all ways to make the classes. `by_size` counts such sets for the classes so far, the last of which has
/// `least` rows.
double most_splitting_sets(int rows, int classes, int least = 2, const std::vector<double>& by_size = {1}) {
  if (classes == 0) return *std::ranges::max_element(by_size);
  double most = 0;
  for (int size = classes == 1 ? rows : least; size * classes <= rows; ++size) {
    std::vector<double> longer(by_size.size() + size);
    for (int taken = 1; taken < size; ++taken) {
      const double ways = count_blocks(size, taken);
      for (int before = 0; before < count_of(by_size); ++before) longer[before + taken] += ways * by_size[before];
    }
    most = std::max(most, most_splitting_sets(rows - size, classes - 1, size, longer));
  }
  return most;
}

/// A column of v values sorts the rows into v classes, and each binary column beside it must split them all. Those
/// columns and their complements form an antichain among such sets. That order has a symmetric chain decomposition (de
/// Bruijn, Tengbergen and Kruyswijk, 1951), so no antichain is larger than its widest level.
int rows_for_binary_columns_beside(int values, int columns) {
  int rows = 2 * values;
  while (most_splitting_sets(rows, values) < 2.0 * columns) ++rows;
  return rows;
}

/// v^2 rows would be an orthogonal array. That has at most v+1 columns, and for v = 6 at most 3 (Tarry, 1900).
int most_orthogonal_columns(int values) { return values == 6 ? 3 : values + 1; }

class Theorems : public StrategyOnInstance {
 public:
  using StrategyOnInstance::StrategyOnInstance;

  Findings advance(const Snapshot& /*best*/, Work /*budget*/, const Stop& /*stop*/) override {
    Findings findings{.bound = bound_from_theorems(instance_, problem_.families), .resume = Findings::Resume::never};
    findings.spent = as_work(problem_.tuples) + instance_.oracle().work();
    return findings;
  }
};

}  // namespace

StrategyEntry theorems_strategy() {
  return {"theorems", StrategyEntry::Aim::bound, weight_of_bound, make_strategy<Theorems>};
}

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
    std::map<int, int> column_by_size;  // a free one, if there is any
    for (const int column : family.columns) {
      int& chosen = column_by_size.try_emplace(instance.oracle().live_values(column), column).first->second;
      if (!instance.network().is_constrained(column)) chosen = column;
    }
    for (const auto& [values, column] : column_by_size) {
      if (values <= 2) continue;
      // 2v rows, which the largest block shows anyway, have room for 2^(v-1) binary columns.
      if (std::ldexp(1, values - 1) < count_of(family.columns)) {
        const int others = count_independent(instance, family, 2, count_of(family.columns), {column}) - 1;
        if (others > 0)
          offer(rows_for_binary_columns_beside(values, others),
                fmt::format("Sperner's bound for {} independent parameters beside one of {} values", others, values));
      }
      const int too_many = most_orthogonal_columns(values) + 1;
      if (count_independent(instance, family, values, too_many) == too_many) {
        offer(values * values + 1, fmt::format("no orthogonal array has {} columns of {} values", too_many, values));
      }
    }
  }
  return best;
}

}  // namespace covsat::solvers
