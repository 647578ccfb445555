#include "jobs/pict/sub_models.hpp"

#include <numeric>
#include <set>

#include "base/limits.hpp"
#include "solvers/local/presentation.hpp"
#include "solvers/portfolio/search.hpp"

namespace covsat::internal {
namespace {

Row combination_of(const Group& group, const Row& row, int parameters) {
  Row cells(parameters, kFree);
  for (const int member : group.parameters) cells[member] = row[member];
  return cells;
}

std::size_t count_combinations(const GroupSuites& suites) {
  return std::transform_reduce(suites.begin(), suites.end(), std::size_t{0}, std::plus{}, std::ranges::size);
}

/// Rules across a group's border, and groups that overlap, can make a choice of combinations lose tuples. PICT lets
/// them go. Here the choice is mended, and then shrunk again for as long as the effort allows.
class GroupSuiteChoice {
 public:
  GroupSuiteChoice(const Instance& needed, const JobOptions& options, const Stop& stop)
      : needed_(needed), model_(needed.model()), options_(options), stop_(stop), random_(options.seed + 1) {}

  GroupSuites choose() {
    GroupSuites alone;
    for (const Group& group : model_.groups) alone.push_back(cover_group(group, {}));
    if (!can_lose_tuples()) return alone;
    GroupSuites suites{alone[0]};
    for (std::size_t group = 1; group < alone.size(); ++group)
      suites.push_back(is_exhaustive(group) ? alone[group] : cover_group(model_.groups[group], suites));
    suites = mended(std::move(suites));
    if (suites.size() > 1 && count_combinations(suites) > count_combinations(alone)) {
      GroupSuites joint = mended(cover_groups_together());
      if (count_combinations(joint) < count_combinations(suites)) suites = std::move(joint);
    }
    for (bool has_shrunk = true; has_shrunk;) {
      has_shrunk = false;
      for (std::size_t group = 0; group < suites.size(); ++group)
        has_shrunk |= !is_exhaustive(group) && suites[group].size() > alone[group].size() && shrink(suites, group);
    }
    return suites;
  }

 private:
  struct Loss {
    std::vector<Tuple> tuples;  // some of the allowed tuples and required rows that the combinations rule out
    Suite rows;                 // some valid rows that they leave
  };

  [[nodiscard]] bool can_lose_tuples() const {
    std::set<int> members;
    const auto overlaps = [&](const Group& group) {
      return !std::ranges::all_of(group.parameters, [&](int member) { return members.insert(member).second; });
    };
    return !model_.constraints.empty() || std::ranges::any_of(model_.groups, overlaps);
  }

  /// Whether it takes every valid combination, and so rules nothing out.
  [[nodiscard]] bool is_exhaustive(std::size_t group) const {
    return model_.groups[group].strength == count_of(model_.groups[group].parameters) && !model_.has_negative_values();
  }

  [[nodiscard]] Model confined_to(GroupSuites suites) const {
    for (std::size_t group = 0; group < suites.size(); ++group) {
      if (is_exhaustive(group)) suites[group].clear();
    }
    Model model = with_compounds(model_, suites, std::vector<bool>(model_.size(), true));
    model.required_rows.clear();
    return model;
  }

  /// Of rows that go with the combinations of the earlier groups.
  [[nodiscard]] Suite cover_group(const Group& group, const GroupSuites& earlier) const {
    Model model = confined_to(earlier);
    for (const int input : model.inputs()) {  // or its weights would be applied too
      if (std::ranges::count(group.parameters, input) == 0) model.parameters[input].role = Role::auxiliary;
    }
    std::vector<Relation> relations = normalise(model, {{group.parameters, group.strength.value_or(1)}});
    const Instance unseeded(model, relations, stop_);
    for (const RequiredRow& seed : model_.required_rows) {
      Row cells = combination_of(group, seed.cells, model.size());
      const Tuple symbols = unseeded.network().symbols_of(cells);
      if (!symbols.empty() && unseeded.oracle().allows(symbols))
        model.required_rows.push_back({std::move(cells), seed.where});
    }
    model.required_rows = without_contained_rows(model, model.required_rows);
    const Instance part(std::move(model), std::move(relations), stop_);
    Effort effort = effort_of(part, options_);
    effort.threads = threads_of(options_);
    Incumbent incumbent;
    minimise(part, effort, options_.seed, incumbent, stop_);
    std::set<Row> distinct;
    for (const Row& row : apply_value_weights(part, incumbent.best()->rows))
      distinct.insert(combination_of(group, row, model_.size()));
    return {distinct.begin(), distinct.end()};
  }

  /// The combinations in one suite for the members of all groups. Groups that overlap much need fewer in this way.
  [[nodiscard]] GroupSuites cover_groups_together() const {
    std::set<int> members;
    for (const Group& group : model_.groups) members.insert(group.parameters.begin(), group.parameters.end());
    std::vector<Relation> relations = needed_.relations();
    for (Relation& relation : relations)
      std::erase_if(relation.columns, [&](int column) { return !members.contains(column); });
    const Instance part(confined_to({}), normalise(model_, std::move(relations)), stop_);
    Incumbent incumbent;
    minimise(part, quick_effort(part), options_.seed, incumbent, stop_);
    GroupSuites suites;
    for (const Group& group : model_.groups) {
      std::set<Row> distinct;
      for (const Row& row : incumbent.best()->rows) distinct.insert(combination_of(group, row, model_.size()));
      suites.emplace_back(distinct.begin(), distinct.end());
    }
    return suites;
  }

  GroupSuites mended(GroupSuites suites) {
    for (Loss loss; !(loss = loss_of(suites)).tuples.empty();) mend(suites, loss);
    return suites;
  }

  Loss loss_of(const GroupSuites& suites) {
    const Instance confined(confined_to(suites), needed_.relations(), stop_);
    const bool has_rows = confined.oracle().has_valid_row();
    Loss loss;
    if (has_rows) {
      Incumbent incumbent;
      work_ += minimise(confined, {.work = 0, .searches = false, .proves = false}, 0, incumbent, stop_);
      loss.rows = incumbent.best()->rows;
    }
    work_ += kWorkForSettingUp + confined.oracle().work();
    for (Row& row : loss.rows) row.resize(model_.size());
    for (const Tuple& tuple : verify(needed_, loss.rows, {.stop = stop_, .counts_by_row = false}).first_missing)
      loss.tuples.push_back(needed_.demands(tuple));
    for (const RequiredRow& seed : model_.required_rows) {
      Tuple symbols = needed_.network().symbols_of(seed.cells);
      if (!has_rows || !confined.oracle().allows(symbols)) loss.tuples.push_back(std::move(symbols));
    }
    return loss;
  }

  /// A valid row that holds a lost tuple, and leans towards one that is left.
  Row row_against(const std::vector<Tuple>& lost, const Suite& left) {
    Oracle& oracle = needed_.oracle();
    Row near = oracle.random_row(random_);
    if (!left.empty()) near = oracle.witness(needed_.network().symbols_of(random_.pick(left)), near).value_or(near);
    return oracle.witness(random_.pick(lost), near).value_or(near);
  }

  /// Adds the combinations of rows that bring back the most for the fewest.
  void mend(GroupSuites& suites, const Loss& loss) {
    constexpr int kRowsCompared = 32;
    for (std::vector<Tuple> lost = loss.tuples; !lost.empty();) {
      double best_gain = 0;
      GroupSuites best;
      std::vector<Tuple> best_rest;
      for (int tried = 0; tried < kRowsCompared; ++tried) {
        const Row row = row_against(lost, loss.rows);
        GroupSuites added(suites.size());
        Row fixed(model_.size(), kFree);
        for (std::size_t group = 0; group < suites.size(); ++group) {
          Row cells = combination_of(model_.groups[group], row, model_.size());
          if (std::ranges::count(suites[group], cells) == 0) added[group].push_back(std::move(cells));
          for (const int member : model_.groups[group].parameters) fixed[member] = row[member];
        }
        std::vector<Tuple> rest = not_fitting(lost, fixed);
        const double gain = static_cast<double>(lost.size() - rest.size()) /
                            (static_cast<double>(count_combinations(added)) + kCostOfNoCombination);
        if (gain > best_gain) std::tie(best_gain, best, best_rest) = std::tuple(gain, added, std::move(rest));
      }
      for (std::size_t group = 0; group < best.size(); ++group)
        suites[group].insert(suites[group].end(), best[group].begin(), best[group].end());
      lost = std::move(best_rest);
    }
  }

  [[nodiscard]] std::vector<Tuple> not_fitting(std::vector<Tuple> tuples, const Row& cells) const {
    const Tuple symbols = needed_.network().symbols_of(cells);
    std::erase_if(tuples, [&](Tuple tuple) {
      tuple.insert(tuple.end(), symbols.begin(), symbols.end());
      return needed_.oracle().allows(tuple);
    });
    return tuples;
  }

  /// Drops the combination of a group that is missed least, and changes the others until nothing is lost.
  bool shrink(GroupSuites& suites, std::size_t group) {
    constexpr int kMostChanges = 150;
    GroupSuites fewer;
    std::optional<Loss> loss;
    for (int place = count_of(suites[group]) - 1; place >= 0 && may_shrink(); --place) {
      GroupSuites tried = suites;
      tried[group].erase(tried[group].begin() + place);
      Loss its = loss_of(tried);
      if (!loss || its.tuples.size() < loss->tuples.size()) std::tie(fewer, loss) = std::pair(tried, std::move(its));
      if (loss->tuples.empty()) break;
    }
    if (!loss) return false;
    for (int change = 0; change < kMostChanges && !loss->tuples.empty() && may_shrink(); ++change) {
      GroupSuites tried = changed_towards(fewer, row_against(loss->tuples, loss->rows));
      Loss its = loss_of(tried);
      if (its.tuples.size() <= loss->tuples.size()) std::tie(fewer, *loss) = std::pair(tried, std::move(its));
    }
    if (loss->tuples.empty()) suites = std::move(fewer);
    return loss->tuples.empty();
  }

  /// In each group the row's combination takes the place of one that is most like it.
  GroupSuites changed_towards(GroupSuites suites, const Row& row) {
    for (std::size_t group = 0; group < suites.size(); ++group) {
      if (is_exhaustive(group)) continue;
      const Row cells = combination_of(model_.groups[group], row, model_.size());
      const auto distance = [&](const Row& other) {
        return std::transform_reduce(cells.begin(), cells.end(), other.begin(), 0, std::plus{}, std::not_equal_to{});
      };
      random_.shuffle(suites[group]);
      *std::ranges::min_element(suites[group], {}, distance) = cells;
    }
    return suites;
  }

  [[nodiscard]] bool may_shrink() const {
    return work_ < (options_.quick ? kWorkForShrinking / 10 : kWorkForShrinking);
  }

  static constexpr Work kWorkForShrinking = 400'000'000;
  static constexpr Work kWorkForSettingUp = 1'000'000;  // a model with its oracle
  static constexpr double kCostOfNoCombination = 0.01;

  const Instance& needed_;
  const Model& model_;
  const JobOptions& options_;
  Stop stop_;
  Random random_;
  Work work_ = 0;  // of looking at what choices lose
};

}  // namespace

std::vector<Relation> relations_beside_groups(const Model& model) {
  const int strength = model.strength.value_or(1);
  const auto is_weak = [&](const Group& group) {
    return group.strength < std::min(strength, count_of(group.parameters));
  };
  std::vector<int> others = model.inputs();
  std::vector<Relation> relations;
  for (const Group& group : model.groups) {
    relations.push_back({group.parameters, group.strength.value_or(strength)});
    if (is_weak(group)) std::erase_if(others, [&](int input) { return std::ranges::count(group.parameters, input); });
  }
  relations.push_back({others, strength});
  return normalise(model, std::move(relations));
}

GroupSuites choose_group_suites(const Instance& needed, const JobOptions& options, const Stop& stop) {
  return GroupSuiteChoice(needed, options, stop).choose();
}

Model with_compounds(Model model, const GroupSuites& suites, const std::vector<bool>& tied) {
  for (std::size_t group = 0; group < suites.size(); ++group) {
    const Suite& rows = suites[group];
    if (rows.empty()) continue;
    if (count_of(rows) > limits::kValuesPerParameter) {
      throw Error(Fault::limit, model.where,
                  fmt::format("a sub-model takes {}, and the limit is {}", counted(count_of(rows), "combination"),
                              with_commas(limits::kValuesPerParameter)));
    }
    const int compound = model.size();
    model.parameters.push_back({.name = fmt::format("sub-model {}", group + 1), .role = Role::auxiliary});
    for (std::size_t row = 0; row < rows.size(); ++row)
      model.parameters.back().values.push_back({.text = std::to_string(row + 1)});
    for (const int member : model.groups[group].parameters) {
      const int size = model.parameters[member].size();
      for (int value = 0; value < size && tied[member]; ++value) {
        Bits holding(words_for(count_of(rows)));
        for (int row = 0; row < count_of(rows); ++row) {
          if (rows[row][member] == value) set_bit(holding.data(), row);
        }
        Expression& rule = model.constraints.emplace_back(Constraint{.text = "a sub-model's rows"}).expression;
        const int has_value = rule.has_value(member, size, value);
        rule.combine(Op::same, {has_value, rule.member(compound, std::move(holding))});
      }
    }
  }
  for (RequiredRow& row : model.required_rows) row.cells.resize(model.size(), kFree);
  return model;
}

std::vector<RequiredRow> without_contained_rows(const Model& model, std::vector<RequiredRow> rows) {
  const auto holds = [&](const RequiredRow& whole, const RequiredRow& part) {
    return std::ranges::equal(whole.cells, part.cells,
                              [](int its, int cell) { return cell == kFree || cell == its; }) &&
           model.negative_cells(whole.cells) == model.negative_cells(part.cells);
  };
  std::vector<RequiredRow> kept;
  for (RequiredRow& row : rows) {
    if (std::ranges::any_of(kept, [&](const RequiredRow& earlier) { return holds(earlier, row); })) continue;
    std::erase_if(kept, [&](const RequiredRow& earlier) { return holds(row, earlier); });
    kept.push_back(std::move(row));
  }
  return kept;
}

}  // namespace covsat::internal
