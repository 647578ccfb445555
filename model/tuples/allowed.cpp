#include "tuples/allowed.hpp"

#include "support/limits.hpp"
#include "support/text.hpp"
#include "support/workers.hpp"
#include "tuples/sweep.hpp"

namespace covsat::model {
namespace {

constexpr double kManyTuples = 1e6;

/// Each random valid row vouches for all of its tuples, which leaves few for the oracle.
RowIndex vouching_rows(const Instance& instance) {
  const int count = count_tuples(instance.model(), instance.families()) < kManyTuples ? 64 : 512;
  Random random(1);
  Suite rows;
  for (int row = 0; row < count; ++row) {
    rows.push_back(instance.oracle().random_row(random));
    rows.back().resize(instance.model().size());
  }
  return index_rows(instance, rows);
}

}  // namespace

TupleCounts count_allowed(const Instance& instance, const Stop& stop, int threads) {
  const RowIndex rows = vouching_rows(instance);
  Workers workers(instance.count_live_tuples(instance.families()) < kManyTuples ? 1 : threads);
  std::vector<Instance> forks;
  while (count_of(forks) < workers.count()) forks.push_back(instance.fork());
  std::atomic<std::int64_t> allowed = 0;
  for (const Family& family : instance.families()) {
    if (!instance.network().has_rules()) break;
    const int columns = count_of(family.columns);
    workers.for_each(columns - family.strength + 1, [&](int item, int worker) {
      std::int64_t found = 0;
      Sweep(forks[worker], family, rows, stop, [&](Symbols tuple, int row) {
        found += row >= 0 || forks[worker].allows(tuple) ? 1 : 0;
      }).column(columns - 1 - item);
      allowed += found;
    });
  }
  const std::int64_t all = count_distinct_tuples(instance.model(), instance.network(), instance.families());
  if (!instance.network().has_rules()) allowed = all;
  return {allowed, all - allowed};
}

void check_listable(const Instance& instance) {
  if (const double tuples = count_tuples(instance.model(), instance.families()); tuples > limits::kListedTuples) {
    throw Error(Fault::limit, instance.model().where,
                fmt::format("{} are too many for a formula; the limit is {}",
                            counted(static_cast<std::int64_t>(tuples), "tuple"),
                            with_commas(static_cast<std::int64_t>(limits::kListedTuples))));
  }
}

TupleList list_tuples(const Instance& instance, bool with_forbidden, const Stop& stop) {
  check_listable(instance);
  TupleList list;
  const RowIndex rows = with_forbidden ? index_rows(instance, {}) : vouching_rows(instance);
  for (const Family& family : instance.families()) {
    Sweep sweep(instance, family, rows, stop, [&](Symbols tuple, int row) {
      if (with_forbidden || row >= 0 || instance.allows(tuple)) list.add(instance.demands(tuple));
    });
    if (with_forbidden) sweep.include_dead_values();
    sweep.all();
  }
  return list;
}

}  // namespace covsat::model
