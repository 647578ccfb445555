#include "generator/encoding/equations.hpp"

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

}  // namespace covsat::internal
