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

/// Whether rules forbid many rows of an array on the first columns.
bool breaks_arrays(const Instance& instance, std::span<const int> columns) {
  Random random(1);
  int forbidden = 0;
  for (int sampled = 0; sampled < tuning::kRowsSampledForRules; ++sampled) {
    Tuple symbols;
    for (const int column : columns) {
      if (!instance.network().is_constrained(column)) continue;
      Symbol& symbol = symbols.emplace_back();
      do symbol = instance.network().symbol(column, random.below(instance.network().size(column)));
      while (!instance.oracle().is_live(symbol));
    }
    forbidden += instance.oracle().allows(symbols) ? 0 : 1;
  }
  return forbidden > tuning::kMostRowsToRepair * tuning::kRowsSampledForRules;
}

}  // namespace

CoverProblem::CoverProblem(const Instance& whole, const Effort& allowed, Block large_block)
    : instance(whole),
      effort(allowed),
      block(std::move(large_block)),
      sizes(whole.live_sizes()),
      families(fold_families(whole)),
      tuples(count_tuples(sizes, families)) {
  for (Family& family : families)
    std::ranges::stable_sort(family.columns, std::greater{}, [&](int column) { return sizes[column]; });
  core = core_of(families, sizes);
  if (!families.empty()) {
    shape.strength = families[0].strength;
    for (const int column : families[0].columns) shape.sizes.push_back(sizes[column]);
  }
  plans = plan_constructions(shape);
  if (!families.empty()) {
    const std::vector<int>& columns = families[0].columns;
    const auto ruled = std::ranges::count_if(columns, [&](int one) { return whole.network().is_constrained(one); });
    is_mostly_ruled = 2 * ruled > count_of(columns);
    suits_packing = is_mostly_ruled && ruled >= tuning::kLeastRuledColumnsToPack && families.size() == 1 &&
                    shape.strength == 2 && whole.index() == 1;
  }
  // Required rows, and rules that forbid much of the largest columns, leave an array less to gain.
  is_tightly_ruled =
      static_cast<double>(block.tuples) < tuning::kShareLeftByLightRules * count_largest_block(sizes, families);
  prefers_greedy =
      is_tightly_ruled || !whole.model().required_rows.empty() ||
      (!families.empty() && breaks_arrays(whole, std::span(families[0].columns).first(plans[0].recipe.columns)));
  if (prefers_greedy)
    std::stable_partition(plans.begin(), plans.end(),
                          [](const Plan& plan) { return plan.construction == no_construction; });
  if (!families.empty() && families_from_block()[0].columns != families[0].columns) {
    Plan plan = *std::ranges::find(plans, &no_construction, &Plan::construction);
    plan.starts_with_block = true;
    plans.insert(prefers_greedy ? plans.begin() : plans.end(), std::move(plan));
  }
}

std::vector<Family> CoverProblem::families_from_block() const {
  std::vector<Family> reordered = families;
  std::stable_partition(reordered[0].columns.begin(), reordered[0].columns.end(),
                        [&](int column) { return std::ranges::count(block.columns, column) > 0; });
  return reordered;
}

}  // namespace covsat::solvers
