#include "solvers/bounds/block.hpp"

#include "base/text/text.hpp"
#include "solvers/bounds/evidence.hpp"

namespace covsat::internal {
namespace {

/// The search for the largest block ends after a tenth of a second. The first blocks are nearly always the best.
constexpr std::int64_t kMostTuplesTriedForBlock = 300'000;

std::string one_row_for_each(int tuples) { return "one set of parameters has " + counted(tuples, "allowed tuple"); }

}  // namespace

Bound bound_from_block(const Instance& instance, const std::vector<Tuple>& block) {
  const int tests = lower_bound_from(instance, block);
  if (tests == count_of(block)) return {tests, one_row_for_each(tests)};
  return bound_of(clique_part(instance, block), "the required rows, and the tuples that fit none of them");
}

Block find_large_block(const Instance& instance, const Stop& stop) {
  return find_largest_block(instance, stop, kMostTuplesTriedForBlock);
}

Clique raise_to_block(const Instance& instance, const Block& block, Incumbent& incumbent, const Stop& stop) {
  const auto tests = static_cast<int>(block.tuples);
  incumbent.raise(bound_of({.tests = tests, .block = block.columns}, one_row_for_each(tests)));
  Clique clique;
  if (block.tuples <= kLargestListedClique || !instance.model().required_rows.empty()) {
    clique = std::make_shared<const std::vector<Tuple>>(list_block(instance, block, stop));
    incumbent.raise(bound_from_block(instance, *clique));
  }
  if (!instance.model().has_negative_values() && !instance.model().has_conditional_parameters())
    incumbent.raise(bound_of({.tests = 1}, "one test is needed"));
  return clique;
}

}  // namespace covsat::internal
