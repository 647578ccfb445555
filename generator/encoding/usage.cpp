#include <cassert>

#include "generator/encoding/equations.hpp"

namespace covsat::internal {

Weight row_weight(Weights weights, int nth) {
  assert(weights != Weights::exponential || nth < 64);
  if (weights == Weights::exponential) return Weight{1} << nth;
  return weights == Weights::linear ? static_cast<Weight>(nth) + 1 : 1;
}

Weight cost_of_rows(Weights weights, int count) {
  Weight cost = 0;
  for (int nth = 0; nth < count; ++nth) cost += row_weight(weights, nth);
  return cost;
}

void prefer_unused_rows(const Variables& vars, Weights weights, ClauseSink& sink) {
  for (int row = vars.mandatory_rows; row < vars.rows; ++row)
    sink.soft(row_weight(weights, row - vars.mandatory_rows), -vars.used(row));
}

void order_used_rows(const Variables& vars, ClauseSink& sink) {
  for (int row = vars.mandatory_rows + 1; row < vars.rows; ++row) sink.hard({-vars.used(row), vars.used(row - 1)});
}

void use_covering_rows(const Variables& vars, ClauseSink& sink) {
  for (int tuple = 0; tuple < vars.tuples(); ++tuple) {
    for (int row = vars.mandatory_rows; row < vars.rows; ++row) sink.hard({-vars.covers(tuple, row), vars.used(row)});
  }
}

void use_rows_until_covered(const Variables& vars, bool if_covered, ClauseSink& sink) {
  for (int tuple = 0; tuple < vars.tuples(); ++tuple) {
    for (int row = vars.mandatory_rows; row < vars.rows; ++row) {
      if (if_covered) {
        sink.hard({-vars.is_covered(tuple), vars.covers(tuple, row - 1), vars.used(row)});
      } else {
        sink.hard({vars.covers(tuple, row - 1), vars.used(row)});
      }
    }
  }
}

void use_rows_with_values(const Variables& vars, const Network& network, ClauseSink& sink) {
  for (int row = vars.mandatory_rows; row < vars.rows; ++row) {
    for (Symbol symbol = 0; symbol < network.symbol(network.parameters()); ++symbol)
      sink.hard({-vars.holds(row, symbol), vars.used(row)});
  }
}

void fill_unused_rows(const Variables& vars, Symbols dummy, ClauseSink& sink) {
  for (int row = vars.mandatory_rows; row < vars.rows; ++row) {
    for (const Symbol symbol : dummy) sink.hard({vars.used(row), vars.holds(row, symbol)});
  }
}

}  // namespace covsat::internal
