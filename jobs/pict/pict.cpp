#include "jobs/pict/pict.hpp"

#include "jobs/pict/sub_models.hpp"

namespace covsat::internal {
namespace {

/// For each parameter, the groups that it is in.
std::vector<std::vector<int>> groups_of_parameters(const Model& model) {
  std::vector<std::vector<int>> groups(model.size());
  for (int group = 0; group < count_of(model.groups); ++group) {
    for (const int member : model.groups[group].parameters) groups[member].push_back(group);
  }
  return groups;
}

void require_positive_row(const Model& model) {
  if (!model.has_negative_values()) return;
  const Instance instance(model, 1);
  if (instance.allows({})) return;
  throw Error(Fault::constraints, model.where, "the rules leave no test without a negative value, and PICT needs one");
}

/// The model in which the compounds are inputs, and their members only follow them. A compound's value is negative if
/// its row is. But a test has one negative value, so a member of several groups gives its mark to one of them, by
/// `round`.
Model over_compounds(const Instance& needed, const GroupSuites& suites, std::size_t round) {
  const Model& model = needed.model();
  const std::vector<std::vector<int>> groups_of = groups_of_parameters(model);
  std::vector<bool> tied(model.size());  // a member that nothing else bears on would only slow the search
  for (int column = 0; column < model.size(); ++column) {
    const auto is_given = [&](const RequiredRow& seed) { return seed.cells[column] != kFree; };
    tied[column] = groups_of[column].size() > 1 || needed.network().is_constrained(column) ||
                   std::ranges::any_of(model.required_rows, is_given);
  }
  Model combined = with_compounds(model, suites, tied);
  combined.groups.clear();
  for (int group = 0; group < count_of(suites); ++group) {
    Parameter& compound = combined.parameters[model.size() + group];
    compound.role = Role::input;
    for (int row = 0; row < compound.size(); ++row) {
      for (const int member : model.negative_cells(suites[group][row]))
        compound.values[row].negative = groups_of[member][round % groups_of[member].size()] == group;
    }
    for (const int member : model.groups[group].parameters) {
      combined.parameters[member].role = Role::auxiliary;
      for (Value& value : combined.parameters[member].values) value.negative = false;
    }
  }
  combined.strength = std::min(needed.model().strength.value_or(1), count_of(combined.inputs()));
  return combined;
}

/// As many as it takes for each group to have had the marks of its negative members.
std::size_t count_rounds(const Model& model) {
  const std::vector<std::vector<int>> groups_of = groups_of_parameters(model);
  std::size_t rounds = 1;
  for (int column = 0; column < model.size(); ++column) {
    if (model.parameters[column].has_negative_value()) rounds = std::max(rounds, groups_of[column].size());
  }
  return rounds;
}

void spell_out_compounds(const Model& model, const GroupSuites& suites, Suite& rows) {
  for (Row& row : rows) {
    for (int group = 0; group < count_of(suites); ++group) {
      for (const int member : model.groups[group].parameters)
        row[member] = suites[group][row[model.size() + group]][member];
    }
    row.resize(model.size());
  }
}

}  // namespace

Model settled_as_in_pict(Model model, std::optional<int> strength) {
  require_positive_row(model);
  if (model.groups.empty()) return model;
  const std::vector<std::vector<int>> groups_of = groups_of_parameters(model);
  int most = count_of(model.groups);
  for (int column = 0; column < model.size(); ++column)
    most += groups_of[column].empty() && model.parameters[column].role != Role::auxiliary ? 1 : 0;
  if (strength > most) {
    throw Error(Fault::model, model.where,
                fmt::format("PICT allows a strength of at most {} with these sub-models; `covsat generate` has no such "
                            "limit",
                            most));
  }
  const int settled = strength == kMaxStrength ? most : strength.value_or(std::min(2, most));
  model.strength = settled;
  for (Parameter& parameter : model.parameters) parameter.strength.reset();
  for (Group& group : model.groups) {
    std::erase_if(group.parameters, [&](int member) { return model.parameters[member].role != Role::input; });
    group.strength = std::min(group.strength.value_or(settled), count_of(group.parameters));
  }
  std::erase_if(model.groups, [](const Group& group) { return group.parameters.empty(); });
  return model;
}

std::vector<RequiredRow> useful_seeds(const Model& model, std::vector<RequiredRow> seeds,
                                      std::vector<std::string>& warnings) {
  const Instance instance(model, 1);
  std::erase_if(seeds, [&](const RequiredRow& seed) {
    const bool is_valid = instance.oracle().allows(instance.network().symbols_of(seed.cells));
    if (!is_valid) warnings.push_back(seed.where.describe("this seed row breaks a rule, and is left out"));
    return !is_valid;
  });
  return without_contained_rows(model, std::move(seeds));
}

JobResult run_as_pict(const Model& model, const JobOptions& options, const JobControl& control) {
  if (model.groups.empty()) return run_job(model, options, control);
  const Stopwatch clock;
  const Stop stop(control.cancel);
  const Instance needed(model, relations_beside_groups(model), stop);
  check_size(model, needed.live_sizes(), needed.relations());
  const GroupSuites suites = choose_group_suites(needed, options, stop);

  JobOptions plain = options;
  plain.strength.reset();
  JobResult result = run_job(over_compounds(needed, suites, 0), plain, control);
  for (std::size_t round = 1; round < count_rounds(model) && result.suite; ++round) {
    Model next = over_compounds(needed, suites, round);
    next.required_rows.clear();
    for (const Row& row : result.suite->rows) next.required_rows.push_back({row, model.where});
    result = run_job(next, plain, control);
  }
  if (!result.suite) return result;

  // The job has verified the compounds. This holds the rows as they are written against the model's own tuples.
  spell_out_compounds(model, suites, result.suite->rows);
  needed.oracle().set_stop({});
  const Verdict verdict = verify(needed, result.suite->rows, {.threads = threads_of(options), .counts_by_row = false});
  if (!verdict.is_complete() || !match_required_rows(model, result.suite->rows))
    throw Error(Fault::internal, "the rows of the sub-models give a wrong suite, which was not written");
  result.seconds = clock.seconds();
  return result;
}

}  // namespace covsat::internal
