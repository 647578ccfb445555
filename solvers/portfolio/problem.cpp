#include "portfolio/problem.hpp"

#include "coverage/rows.hpp"

namespace covsat::solvers {
namespace {

std::optional<Family> core_of(const std::vector<Family>& families, const std::vector<int>& sizes) {
  if (families.size() != 1 || families[0].strength < 2) return std::nullopt;
  Family core = families[0];
  // At strength 2 even columns of half the size have room to spare.
  const int smallest = std::max(sizes[core.columns.back()], core.strength == 2 ? sizes[core.columns[1]] / 2 : 0);
  std::erase_if(core.columns, [&](int column) { return sizes[column] <= smallest; });
  if (count_of(core.columns) < core.strength || 2 * core.columns.size() > families[0].columns.size())
    return std::nullopt;
  return core;
}

}  // namespace

CoverProblem::CoverProblem(const Instance& whole, const Effort& allowed)
    : instance(whole),
      effort(allowed),
      sizes(whole.live_sizes()),
      families(fold_families(whole)),
      tuples(count_tuples(sizes, families)) {
  for (Family& family : families)
    std::ranges::stable_sort(family.columns, std::greater{}, [&](int column) { return sizes[column]; });
  core = core_of(families, sizes);
}

}  // namespace covsat::solvers
