#include "tuples/allowed.hpp"

#include "support/limits.hpp"
#include "support/text.hpp"
#include "tuples/sweep.hpp"

namespace covsat::model {
namespace {

/// Each random valid row vouches for all of its tuples, which leaves few for the oracle.
RowIndex vouching_rows(const Instance& instance) {
  const int count = count_tuples(instance.model(), instance.families()) < 1e6 ? 64 : 512;
  Random random(1);
  Suite rows;
  for (int row = 0; row < count; ++row) {
    rows.push_back(instance.oracle().random_row(random));
    rows.back().resize(instance.model().size());
  }
  return index_rows(instance, rows);
}

}  // namespace

TupleCounts count_allowed(const Instance& instance, const Stop& stop) {
  TupleCounts counts;
  sweep_tuples(instance, vouching_rows(instance), stop, [&](Symbols tuple, int row) {
    ++(row >= 0 || instance.allows(tuple) ? counts.allowed : counts.forbidden);
  });
  return counts;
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
  sweep_tuples(instance, rows, stop, [&](Symbols tuple, int row) {
    if (with_forbidden || row >= 0 || instance.allows(tuple)) list.add(instance.demands(tuple));
  });
  return list;
}

}  // namespace covsat::model
