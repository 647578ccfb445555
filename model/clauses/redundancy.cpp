#include <algorithm>
#include <numeric>

#include "model/clauses/sat_solver.hpp"

namespace covsat::internal {
namespace {

constexpr std::size_t kShortestTested = 4;

std::vector<bool> find_redundant(const Network& network, const Stop& stop) {
  constexpr int kConflicts = 20;
  const RowCnf cnf(network, ExactlyOne::regular, RowCnf::Binary::one_variable);
  SatSolver solver(SatSolver::Use::many_small_queries);
  cnf.for_each_domain_clause([&](const Clause& clause) { solver.add(clause); });
  std::vector<int> order(network.clauses());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int clause) { return network.clause(clause).size(); });
  std::vector<bool> is_redundant(order.size());
  // A test that fails costs a pass over the variables, so only so many may.
  int failures_left = 5'000'000 / (cnf.variables() + 500);
  for (const int clause : order) {
    if (network.clause(clause).size() >= kShortestTested && failures_left > 0) {
      Clause negated = cnf.rules[clause];
      for (Lit& literal : negated) literal = -literal;
      is_redundant[clause] =
          solver.solve(negated, stop.without_deadline(), kConflicts) == SatSolver::Result::unsatisfiable;
      failures_left -= is_redundant[clause] ? 0 : 1;
    }
    if (!is_redundant[clause]) solver.add(cnf.rules[clause]);
  }
  return is_redundant;
}

}  // namespace

Network drop_redundant_clauses(Network network, const Stop& stop) {
  constexpr int kFewLongClauses = 1000;
  int long_clauses = 0;
  for (int clause = 0; clause < network.clauses(); ++clause)
    long_clauses += network.clause(clause).size() >= kShortestTested ? 1 : 0;
  if (long_clauses <= kFewLongClauses) return network;
  const std::vector<bool> is_redundant = find_redundant(network, stop);
  Network smaller;
  smaller.positive_row = network.positive_row;
  smaller.inequalities = network.inequalities;
  smaller.blanks = network.blanks;
  for (int column = 0; column < network.columns(); ++column) smaller.add_column(network.size(column));
  for (int clause = 0; clause < network.clauses(); ++clause) {
    if (is_redundant[clause]) continue;
    for (const Network::Literal& literal : network.clause(clause)) {
      smaller.add_literal(literal.column, {network.values(literal).begin(), network.values(literal).end()});
    }
    smaller.end_clause(network.origin(clause));
  }
  smaller.finish(network.parameters());
  return smaller;
}

}  // namespace covsat::internal
