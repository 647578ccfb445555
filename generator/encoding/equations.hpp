// The paper's equations, one function each. formula.cpp composes them into problems.
#pragma once

#include "generator/encoding/variables.hpp"
#include "model/tuples/allowed.hpp"

namespace covsat::internal {

// What makes rows valid, and symmetry breaking.

/// X: each parameter has exactly one value in each row. Under XU an unused row may have none.
void give_each_cell_one_value(const Variables& vars, bool unless_unused, ClauseSink& sink);
/// SUTX: each row satisfies the constraints, or with `unless_unused` each row in use.
void make_rows_valid(const Variables& vars, bool unless_unused, ClauseSink& sink);
/// Row i holds the ith tuple: required rows, and fixed-tuple symmetry breaking.
void pin_rows(const Variables& vars, const std::vector<Tuple>& pinned, ClauseSink& sink);
/// The rows in use, from `first_row` on, are in lexicographic order.
void order_rows(const Variables& vars, const Network& network, int first_row, ClauseSink& sink);

// What it means to cover a tuple.

/// CX: c implies that the row holds the tuple.
void tie_cover_to_row(const Variables& vars, const TupleList& tuples, ClauseSink& sink);
/// C: some row covers each tuple.
void cover_in_some_row(const Variables& vars, ClauseSink& sink);
/// RC: a tuple counts as covered exactly if some row covers it.
void reify_cover(const Variables& vars, ClauseSink& sink);
/// CCX (a), variant a.0: covered by now means covered before, or by this row.
void chain_cover(const Variables& vars, const TupleList& tuples, ClauseSink& sink);
/// Added by a.1: once covered, always covered.
void keep_cover(const Variables& vars, ClauseSink& sink);
/// Added by a.2: a row that holds the whole tuple covers it.
void notice_cover(const Variables& vars, const TupleList& tuples, ClauseSink& sink);
/// CCX (b): each tuple is covered by the last row.
void cover_by_last_row(const Variables& vars, ClauseSink& sink);
/// CCX (c): a covered tuple was not covered before the first row.
void start_uncovered(const Variables& vars, BaseCase form, ClauseSink& sink);
/// SoftC: each uncovered tuple costs `weight`.
void prefer_covered_tuples(const Variables& vars, Weight weight, ClauseSink& sink);
/// CCard: at least this share of the tuples is covered.
void cover_share(const Variables& vars, Ratio ratio, ClauseSink& sink);

// Which rows are in use.

/// The weight of the nth optional row, counted from 0.
Weight row_weight(Weights weights, int nth);
/// The cost of using the first `count` optional rows.
Weight cost_of_rows(Weights weights, int count);
/// SoftU: each row in use costs its weight.
void prefer_unused_rows(const Variables& vars, Weights weights, ClauseSink& sink);
/// BSU: a row is used only if the row before it is.
void order_used_rows(const Variables& vars, ClauseSink& sink);
/// CU: a row that covers a tuple is used.
void use_covering_rows(const Variables& vars, ClauseSink& sink);
/// CCU: a row is used if a tuple is not covered before it. With `if_covered`, only tuples covered in the end count.
void use_rows_until_covered(const Variables& vars, bool if_covered, ClauseSink& sink);
/// XU: a row that has a value is used. The converse is in X.
void use_rows_with_values(const Variables& vars, const Network& network, ClauseSink& sink);
/// NUX: an unused row equals the dummy test.
void fill_unused_rows(const Variables& vars, Symbols dummy, ClauseSink& sink);

}  // namespace covsat::internal
