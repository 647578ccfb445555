#include "generator/encoding/equations.hpp"
#include "generator/encoding/totalizer.hpp"

namespace covsat::internal {
namespace {

Clause covering_rows(const Variables& vars, int tuple) {
  Clause clause;
  for (int row = 0; row < vars.rows; ++row) clause.push_back(vars.covers(tuple, row));
  return clause;
}

int first_chained_row(const Variables& vars) { return vars.has_base() ? 0 : 1; }

}  // namespace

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

}  // namespace covsat::internal
