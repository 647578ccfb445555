#include "solvers/strategy/hardest_tuples.hpp"

namespace covsat::internal {

std::vector<int> strictness_of_symbols(const Instance& instance) {
  const Network& network = instance.network();
  std::vector<int> strictness(network.symbols());
  for (Symbol symbol = 0; symbol < network.symbol(network.parameters()); ++symbol) {
    if (instance.oracle().is_live(symbol)) strictness[symbol] = count_bits(instance.oracle().excluded_by(symbol));
  }
  return strictness;
}

RowIndex symbols_that_fit(const Instance& instance, const std::vector<Tuple>& tuples, const Stop& stop) {
  const Network& network = instance.network();
  Tuple live;
  for (Symbol symbol = 0; symbol < network.symbols(); ++symbol) {
    if (instance.oracle().is_live(symbol)) live.push_back(symbol);
  }
  RowIndex fits(network.symbols());
  Propagator propagator(network);
  Domains domains = instance.oracle().domains();
  for (const Tuple& tuple : tuples) {
    stop.throw_if_cancelled();
    const int row = fits.add(live);
    propagator.assign(domains, tuple);
    for (const Symbol removed : propagator.removed()) fits.clear(row, removed);
    propagator.undo(domains);
  }
  return fits;
}

std::vector<Tuple> without_implied(const Instance& instance, std::vector<Tuple> tuples, int kept, int most, Work& work,
                                   const Stop& stop) {
  const Network& network = instance.network();
  RowIndex implied(network.symbols());
  Propagator propagator(network);
  Domains domains = instance.oracle().domains();
  std::vector<Tuple> others;
  for (Tuple& tuple : tuples) {
    if (count_of(others) == most) break;
    work += 10 + 2 * implied.words();
    if (count_of(others) >= kept && implied.covers(tuple)) continue;
    stop.throw_if_cancelled();
    propagator.assign(domains, tuple);
    const int row = implied.add(tuple);
    for (const Symbol symbol : propagator.taken()) implied.set(row, symbol);
    work += 100 + 40 * std::ssize(propagator.removed());
    propagator.undo(domains);
    others.push_back(std::move(tuple));
  }
  return others;
}

}  // namespace covsat::internal
