#include "generator/encoding/equations.hpp"

#include <cassert>

#include "generator/encoding/totalizer.hpp"

namespace covsat::internal {
namespace {

void repeat_in_rows(const Variables& vars, const std::vector<Clause>& clauses, bool unless_unused, ClauseSink& sink) {
  Clause copy;
  for (int row = 0; row < vars.rows; ++row) {
    for (const Clause& clause : clauses) {
      copy.clear();
      for (const Lit literal : clause) copy.push_back(vars.in_row(row, literal));
      if (unless_unused && row >= vars.mandatory_rows) copy.push_back(-vars.used(row));
      sink.hard(copy);
    }
  }
}

/// `tied` says that the two rows agree on all earlier parameters; 0 stands for true.
void order_row_after_previous(const Variables& vars, const Network& network, int row, ClauseSink& sink) {
  Lit tied = row >= vars.mandatory_rows ? vars.used(row) : 0;
  const auto add = [&](Clause clause) {
    if (tied != 0) clause.push_back(-tied);
    sink.hard(clause);
  };
  for (int column = 0; column < network.parameters(); ++column) {
    const Lit still_tied = column + 1 < network.parameters() ? sink.new_variable() : 0;
    for (Symbol symbol = network.symbol(column); symbol < network.symbol(column + 1); ++symbol) {
      Clause not_lower{-vars.holds(row - 1, symbol)};
      for (Symbol next = symbol; next < network.symbol(column + 1); ++next) not_lower.push_back(vars.holds(row, next));
      if (symbol > network.symbol(column)) add(std::move(not_lower));
      if (still_tied != 0) add({-vars.holds(row - 1, symbol), -vars.holds(row, symbol), still_tied});
    }
    tied = still_tied;
  }
}

Clause covering_rows(const Variables& vars, int tuple) {
  Clause clause;
  for (int row = 0; row < vars.rows; ++row) clause.push_back(vars.covers(tuple, row));
  return clause;
}

int first_chained_row(const Variables& vars) { return vars.has_base() ? 0 : 1; }

}  // namespace

void give_each_cell_one_value(const Variables& vars, bool unless_unused, ClauseSink& sink) {
  repeat_in_rows(vars, vars.row_cnf().at_most_one, false, sink);
  repeat_in_rows(vars, vars.row_cnf().at_least_one, unless_unused, sink);
}

void make_rows_valid(const Variables& vars, bool unless_unused, ClauseSink& sink) {
  repeat_in_rows(vars, vars.row_cnf().rules, unless_unused, sink);
}

void pin_rows(const Variables& vars, const std::vector<Tuple>& pinned, ClauseSink& sink) {
  for (int row = 0; row < count_of(pinned); ++row) {
    for (const Symbol symbol : pinned[row]) sink.hard({vars.holds(row, symbol)});
  }
}

void order_rows(const Variables& vars, const Network& network, int first_row, ClauseSink& sink) {
  for (int row = first_row + 1; row < vars.rows; ++row) order_row_after_previous(vars, network, row, sink);
}

void tie_cover_to_row(const Variables& vars, const TupleList& tuples, ClauseSink& sink) {
  for (int tuple = 0; tuple < vars.tuples(); ++tuple) {
    for (int row = 0; row < vars.rows; ++row) {
      for (const Symbol symbol : tuples[tuple]) sink.hard({-vars.covers(tuple, row), vars.holds(row, symbol)});
    }
  }
}

void cover_in_some_row(const Variables& vars, ClauseSink& sink) {
  for (int tuple = 0; tuple < vars.tuples(); ++tuple) sink.hard(covering_rows(vars, tuple));
}

void reify_cover(const Variables& vars, ClauseSink& sink) {
  for (int tuple = 0; tuple < vars.tuples(); ++tuple) {
    Clause some_row = covering_rows(vars, tuple);
    for (const Lit covers : some_row) sink.hard({-covers, vars.is_covered(tuple)});
    some_row.push_back(-vars.is_covered(tuple));
    sink.hard(some_row);
  }
}

void chain_cover(const Variables& vars, const TupleList& tuples, ClauseSink& sink) {
  for (int tuple = 0; tuple < vars.tuples(); ++tuple) {
    for (const Symbol symbol : tuples[tuple]) {
      if (!vars.has_base()) sink.hard({-vars.covers(tuple, 0), vars.holds(0, symbol)});
      for (int row = first_chained_row(vars); row < vars.rows; ++row) {
        sink.hard({-vars.covers(tuple, row), vars.covers(tuple, row - 1), vars.holds(row, symbol)});
      }
    }
  }
}

void keep_cover(const Variables& vars, ClauseSink& sink) {
  for (int tuple = 0; tuple < vars.tuples(); ++tuple) {
    for (int row = first_chained_row(vars); row < vars.rows; ++row)
      sink.hard({-vars.covers(tuple, row - 1), vars.covers(tuple, row)});
  }
}

void notice_cover(const Variables& vars, const TupleList& tuples, ClauseSink& sink) {
  Clause clause;
  for (int tuple = 0; tuple < vars.tuples(); ++tuple) {
    for (int row = 0; row < vars.rows; ++row) {
      clause = {vars.covers(tuple, row)};
      for (const Symbol symbol : tuples[tuple]) clause.push_back(-vars.holds(row, symbol));
      sink.hard(clause);
    }
  }
}

void cover_by_last_row(const Variables& vars, ClauseSink& sink) {
  for (int tuple = 0; tuple < vars.tuples(); ++tuple) sink.hard({vars.is_covered(tuple)});
}

void start_uncovered(const Variables& vars, BaseCase form, ClauseSink& sink) {
  if (form == BaseCase::unit) return;  // c^0 is false, and left out
  for (int tuple = 0; tuple < vars.tuples(); ++tuple) {
    sink.hard({-vars.is_covered(tuple), -vars.covers(tuple, -1)});
    if (form == BaseCase::equivalence) sink.hard({vars.is_covered(tuple), vars.covers(tuple, -1)});
  }
}

void prefer_covered_tuples(const Variables& vars, Weight weight, ClauseSink& sink) {
  for (int tuple = 0; tuple < vars.tuples(); ++tuple) sink.soft(weight, vars.is_covered(tuple));
}

void cover_share(const Variables& vars, Ratio ratio, ClauseSink& sink) {
  std::vector<Weighted> uncovered;
  uncovered.reserve(vars.tuples());
  for (int tuple = 0; tuple < vars.tuples(); ++tuple) uncovered.push_back({-vars.is_covered(tuple), 1});
  const auto most = static_cast<Weight>(vars.tuples() - ratio.of(vars.tuples()));
  Totalizer(uncovered, most, sink).at_most(most, sink);
}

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
