#include "solvers/strategy/folding.hpp"

#include <map>

namespace covsat::internal {
namespace {

/// Whether each live value of `from` leaves one value of `to`, by what propagation shows.
bool determines(const Instance& instance, int from, int to) {
  const Network& network = instance.network();
  Oracle& oracle = instance.oracle();
  for (Symbol symbol = network.symbol(from); symbol < network.symbol(from + 1); ++symbol) {
    if (!oracle.is_live(symbol)) continue;
    const Bits& excluded = oracle.excluded_by(symbol);
    int left = 0;
    for (Symbol other = network.symbol(to); other < network.symbol(to + 1); ++other) {
      left += oracle.is_live(other) && !test_bit(excluded.data(), other) ? 1 : 0;
    }
    if (left > 1) return false;
  }
  return true;
}

}  // namespace

std::vector<Relation> fold_relations(const Instance& instance) {
  const Network& network = instance.network();
  if (instance.relations().size() != 1 || !network.blanks.empty()) return instance.relations();
  const Relation& whole = instance.relations()[0];
  Relation folded{{}, whole.strength};
  std::map<std::pair<int, int>, std::vector<int>> kept_by_kind;
  for (const int column : whole.columns) {
    const int live = instance.oracle().live_values(column);
    if (live == 1) continue;
    if (network.is_constrained(column)) {
      std::vector<int>& alike = kept_by_kind[{network.component(column), live}];
      if (std::ranges::any_of(alike, [&](int kept) { return determines(instance, kept, column); })) continue;
      alike.push_back(column);
    }
    folded.columns.push_back(column);
  }
  if (folded.columns.empty()) folded.columns = {whole.columns[0]};
  folded.strength = std::min(folded.strength, count_of(folded.columns));
  return {folded};
}

}  // namespace covsat::internal
