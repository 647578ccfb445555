#include "jobs/update/mending.hpp"

namespace covsat::internal {

std::vector<int> fewest_changes(const Instance& instance, const Row& row, const Stop& stop) {
  const Network& network = instance.network();
  Oracle& oracle = instance.oracle();
  Tuple cells = network.symbols_of(row);
  if (oracle.witness(cells, oracle.any_row())) return {};
  std::erase_if(cells, [&](Symbol symbol) { return !network.is_constrained(network.column_of(symbol)); });
  const RowCnf& cnf = oracle.cnf();
  SatSolver solver(SatSolver::Use::many_small_queries);
  solver.reserve(cnf.variables());
  cnf.for_each_clause([&](const Clause& clause) { solver.add(clause); });
  // A counter, a layer for each change allowed: `reached[i]` follows from so many changes among the first i cells.
  Lit last = cnf.variables();
  const Lit always = ++last;
  solver.add({always});
  std::vector<Lit> reached(cells.size() + 1, always);
  for (SatSolver::Result result = SatSolver::Result::unsatisfiable; result != SatSolver::Result::satisfiable;) {
    std::vector<Lit> passed{-always};
    for (std::size_t place = 0; place < cells.size(); ++place) {
      passed.push_back(++last);
      solver.add({-passed[place], last});
      solver.add({cnf.literal(cells[place]), -reached[place], last});
    }
    reached = std::move(passed);
    result = solver.solve(std::array{-reached.back()}, stop.without_deadline());
    stop.throw_if_cancelled();
  }
  std::vector<int> changed;
  for (const Symbol symbol : cells) {
    if (!solver.is_true(cnf.literal(symbol))) changed.push_back(network.column_of(symbol));
  }
  return changed;
}

}  // namespace covsat::internal
