#include "bound/block.hpp"

#include "support/text.hpp"

namespace covsat::solvers {
namespace {

Bound one_row_for_each(int tuples) { return {tuples, "one set of parameters has " + counted(tuples, "allowed tuple")}; }

}  // namespace

Bound bound_from_block(const Instance& instance, const std::vector<Tuple>& block) {
  const int tests = lower_bound_from(instance, block);
  if (tests > count_of(block)) return {tests, "the required rows, and the tuples that fit none of them"};
  return one_row_for_each(tests);
}

Block find_large_block(const Instance& instance, const Stop& stop) {
  return find_largest_block(instance, stop, tuning::kMostTuplesTriedForBlock);
}

Clique raise_to_block(const Instance& instance, const Block& block, Incumbent& incumbent, const Stop& stop) {
  Clique clique;
  if (block.tuples <= tuning::kLargestListedClique || !instance.model().required_rows.empty()) {
    clique = std::make_shared<const std::vector<Tuple>>(list_block(instance, block, stop));
    incumbent.raise(bound_from_block(instance, *clique));
  }
  incumbent.raise(one_row_for_each(static_cast<int>(block.tuples)));
  if (!instance.model().has_negative_values()) incumbent.raise({1, "one test is needed"});
  return clique;
}

}  // namespace covsat::solvers
