#include "model/oracle/results.hpp"

#include <numeric>
#include <set>

#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "model/meaning/value_sets.hpp"
#include "model/oracle/diagnosis.hpp"
#include "model/oracle/oracle.hpp"

namespace covsat::internal {
namespace {

/// Whether a rule wants a node true or false. Nothing if it depends, as under an equivalence.
using Sense = std::optional<bool>;

Sense sense_of_operands(const Node& node, Sense sense) {
  if (node.op == Op::all || node.op == Op::any) return sense;
  return node.op == Op::negation && sense ? Sense(!*sense) : std::nullopt;
}

std::optional<Row> some_valid_row(const Model& model) {
  const Network network = lower(model);
  const RowCnf cnf(network, ExactlyOne::regular, RowCnf::Binary::one_variable);
  SatSolver solver(SatSolver::Use::many_small_queries);
  cnf.for_each_clause([&](const Clause& clause) { solver.add(clause); });
  if (solver.solve({}, {}) != SatSolver::Result::satisfiable) return std::nullopt;
  return cnf.decode(model.size(), [&](Lit literal) { return solver.is_true(literal); });
}

/// Copies one rule into `out` again and again, each time with other values put in for some results. What concerns
/// further results counts as fulfilled. Parts without a result are copied once.
class Substitution {
 public:
  static constexpr int kTrue = -1;
  static constexpr int kFalse = -2;

  Substitution(const Model& model, const Expression& rule, Expression& out)
      : model_(model), rule_(rule), out_(out), copies_(rule.nodes().size()) {
    for (const Node& node : rule.nodes()) {
      int result = node.parameter >= 0 && model.parameters[node.parameter].role == Role::result ? node.parameter : -1;
      for (const int operand : node.operands) result = std::max(result, a_result_[operand]);
      a_result_.push_back(result);
    }
  }

  /// A node of `out`, or one of the two constants.
  int with(const Row& given) { return copy(given, rule_.root(), true); }

 private:
  static int constant(bool holds) { return holds ? kTrue : kFalse; }

  int copy(const Row& given, int index, Sense sense) {
    std::optional<int>& known = copies_[index];
    if (known) return *known;
    const int node = copy_anew(given, index, sense);
    if (a_result_[index] < 0) known = node;
    return node;
  }

  int copy_anew(const Row& given, int index, Sense sense) {
    const Node& node = rule_[index];
    if (const int result = a_result_[index]; result >= 0) {
      if (given[result] == kFree && sense && !sense_of_operands(node, sense)) return constant(*sense);
      if (node.op == Op::member) return constant(test_bit(node.values.data(), given[result]));
      if (node.op == Op::parameter) return out_.constant(model_.parameters[result].values[given[result]].number());
    }
    std::vector<int> operands;
    for (const int operand : node.operands) operands.push_back(copy(given, operand, sense_of_operands(node, sense)));
    if (node.op == Op::negation && operands[0] < 0) return constant(operands[0] == kFalse);
    if (node.op == Op::negation && out_[operands[0]].op == Op::member) return denied(out_[operands[0]]);
    if (node.op == Op::all || node.op == Op::any) {
      const int neutral = constant(node.op == Op::all);
      std::erase(operands, neutral);
      if (std::ranges::any_of(operands, [](int operand) { return operand < 0; })) return constant(neutral == kFalse);
      if (operands.size() <= 1) return operands.empty() ? neutral : operands[0];
    }
    for (int& operand : operands) operand = operand < 0 ? out_.truth(operand == kTrue) : operand;
    return out_.copy(rule_, node, std::move(operands));
  }

  int denied(const Node& member) {
    Bits others = first_bits(model_.parameters[member.parameter].size());
    std::ranges::transform(others, member.values, others.begin(), std::bit_xor{});
    return out_.member(member.parameter, std::move(others));
  }

  const Model& model_;
  const Expression& rule_;
  Expression& out_;
  std::vector<int> a_result_;               // by node: one of those under it, or -1
  std::vector<std::optional<int>> copies_;  // by node
};

/// Of what `Substitution` gives. Sets of one parameter become one, so a table of results stays small.
int all_of(std::vector<int> parts, Expression& out) {
  std::erase(parts, Substitution::kTrue);
  if (std::ranges::count(parts, Substitution::kFalse) > 0) return out.truth(false);
  std::map<int, Bits> common;
  std::erase_if(parts, [&](int part) {
    if (out[part].op != Op::member) return false;
    Bits& values = common.try_emplace(out[part].parameter, out[part].values).first->second;
    std::ranges::transform(values, out[part].values, values.begin(), std::bit_and{});
    return true;
  });
  for (auto& [parameter, values] : common) parts.push_back(out.member(parameter, std::move(values)));
  return out.combine(Op::all, std::move(parts));
}

/// The rules that name results, and what they say of the inputs once the results are given.
class ResultRules {
 public:
  explicit ResultRules(const Model& model) : model_(model), of_inputs_(model), team_(model.size()) {
    std::iota(team_.begin(), team_.end(), 0);
    of_inputs_.constraints.clear();
    ValueSets value_sets(model);
    for (const Constraint& constraint : model.constraints) {
      const Expression& rule = value_sets.of(constraint.expression);
      if (link(rule, rule.root(), true).empty()) {
        of_inputs_.constraints.push_back(constraint);
      } else {
        rules_.push_back(rule);
      }
    }
  }

  /// Results that depend on one another. "IF a THEN $x = 1 AND $y = 2" ties neither to the other.
  [[nodiscard]] std::vector<std::vector<int>> teams() const {
    std::map<int, std::vector<int>> members;
    for (const int result : named_) members[team_[result]].push_back(result);
    std::vector<std::vector<int>> all;
    for (auto& entry : members) all.push_back(std::move(entry.second));
    return all;
  }

  /// For each choice of values for the team: those values, and a node of `out` that holds where the rules allow them.
  std::vector<std::pair<Row, int>> add_choices(const std::vector<int>& team, Expression& out) const {
    std::vector<std::pair<Row, int>> choices;
    std::vector<Substitution> substitutions;
    for (const Expression& rule : rules_) substitutions.emplace_back(model_, rule, out);
    Row given(model_.size(), kFree);
    for (const int result : team) given[result] = 0;
    for (bool has_more = true; has_more;) {
      std::vector<int> kept;
      for (Substitution& rule : substitutions) kept.push_back(rule.with(given));
      choices.emplace_back(given, all_of(std::move(kept), out));
      if (out.root() > limits::kResultRuleSize ||
          (team.size() > 1 && choices.size() * rules_.size() > limits::kResultRuleSize)) {
        throw Error(Fault::limit, model_.parameters[team[0]].where,
                    "this result has too many rules, or too many ties to other results, to check");
      }
      has_more =
          std::ranges::any_of(team, [&](int one) { return (++given[one] %= model_.parameters[one].size()) != 0; });
    }
    return choices;
  }

  /// Inputs that the rules on inputs allow, and for which the team has no values.
  [[nodiscard]] std::optional<Row> inputs_without_result(const std::vector<int>& team) const {
    Model query = of_inputs_;
    Expression& lacks_result = query.constraints.emplace_back().expression;
    std::vector<int> fitting;
    for (const auto& choice : add_choices(team, lacks_result)) fitting.push_back(choice.second);
    lacks_result.negation(lacks_result.combine(Op::any, std::move(fitting)));
    return some_valid_row(query);
  }

 private:
  /// Returns the results under a node, and joins those that a rule sets against one another.
  std::set<int> link(const Expression& rule, int index, Sense sense) {
    const Node& node = rule[index];
    if (node.parameter >= 0 && model_.parameters[node.parameter].role == Role::result) {
      named_.insert(node.parameter);
      return {node.parameter};
    }
    std::set<int> results;
    int operands_with_results = 0;
    for (const int operand : node.operands) {
      std::set<int> below = link(rule, operand, sense_of_operands(node, sense));
      operands_with_results += below.empty() ? 0 : 1;
      results.merge(below);
    }
    const bool needs_each = sense && node.op == (*sense ? Op::all : Op::any);
    if (needs_each || operands_with_results < 2) return results;
    for (const int result : results) {
      const int joining = team_[result];
      const int joined = team_[*results.begin()];
      std::ranges::replace(team_, joining, joined);
    }
    return results;
  }

  const Model& model_;
  Model of_inputs_;
  std::vector<Expression> rules_;
  std::set<int> named_;
  std::vector<int> team_;  // by result: one of its team
};

[[noreturn]] void refuse_contradiction(const Model& model, int result, Row inputs) {
  for (int parameter = 0; parameter < model.size(); ++parameter) {
    if (model.parameters[parameter].role == Role::result) inputs[parameter] = kFree;
  }
  const Network network = lower(model);
  std::vector<int> origins = clashing_origins(network, network.symbols_of(inputs), {});
  std::erase(origins, Network::kNegativeValues);
  std::vector<std::string> cells;
  for (int parameter = 0; parameter < model.size(); ++parameter) {
    const auto names_it = [&](int origin) { return model.constraints[origin].expression.names(parameter); };
    if (std::ranges::none_of(origins, names_it)) continue;
    if (inputs[parameter] == kFree) {
      result = parameter;
    } else {
      cells.push_back(model.parameters[parameter].name + (model.parameters[parameter].values[inputs[parameter]].is_blank
                                                              ? " blank"
                                                              : " = " + model.shown(parameter, inputs[parameter])));
    }
  }
  std::string message = fmt::format(
      "{}{} has no value that fits {}. Say which result these inputs have, or forbid them by a rule that names no "
      "result",
      cells.empty() ? "" : "with " + join(cells, " and ") + ", ", model.parameters[result].name,
      name_rules(model, origins));
  for (const int origin : origins)
    message += "\n  " + model.constraints[origin].where.describe(model.constraints[origin].text);
  throw Error(Fault::constraints, origins.empty() ? model.where : model.constraints[origins[0]].where, message);
}

/// Its root holds where the rules would also allow another value of the result than the one in the row.
Expression is_open(const Model& model, const ResultRules& rules, const std::vector<int>& team, int result) {
  Expression open;
  std::vector<int> others;
  for (const auto& [given, fits] : rules.add_choices(team, open)) {
    const int differs = open.has_value(result, model.parameters[result].size(), given[result], false);
    others.push_back(open.combine(Op::all, {differs, fits}));
  }
  open.combine(Op::any, std::move(others));
  return open;
}

void add_settled_copy(Model& model, int result, Expression rule) {
  Parameter copy = model.parameters[result];
  if (!copy.is_conditional()) copy.values.push_back({.is_blank = true});
  copy.name += kDerivedEnding;
  copy.role = Role::auxiliary;
  copy.must_occur = true;
  const int column = model.size();
  const int blank = copy.size() - 1;
  const int size = model.parameters[result].size();
  const int open = rule.root();
  const int has_none = size > blank ? rule.combine(Op::any, {open, rule.has_value(result, size, blank)}) : open;
  std::vector<int> parts{rule.combine(Op::same, {has_none, rule.has_value(column, copy.size(), blank)})};
  for (int value = 0; value < blank; ++value) {
    const int is_another = rule.has_value(column, copy.size(), value, false);
    parts.push_back(rule.combine(Op::any, {is_another, rule.has_value(result, size, value)}));
  }
  rule.combine(Op::all, std::move(parts));
  model.constraints.push_back({std::move(rule), "the rules settle " + model.parameters[result].name, copy.where});
  for (RequiredRow& row : model.required_rows) row.cells.push_back(kFree);
  model.parameters.push_back(std::move(copy));
}

}  // namespace

void settle_results(Model& model) {
  if (std::ranges::count(model.parameters, Role::result, &Parameter::role) == 0) return;
  const Model written = model;
  const ResultRules rules(written);
  for (const std::vector<int>& team : rules.teams()) {
    if (const std::optional<Row> inputs = rules.inputs_without_result(team))
      refuse_contradiction(written, team[0], *inputs);
  }
  for (const std::vector<int>& team : rules.teams()) {
    for (const int result : team) {
      Model query = written;
      query.constraints.push_back({is_open(written, rules, team, result)});
      if (some_valid_row(query)) {
        add_settled_copy(model, result, std::move(query.constraints.back().expression));
      } else {
        model.parameters[result].must_occur = true;
      }
    }
  }
}

Model as_written(Model model) {
  for (; model.parameters.back().is_derived(); model.parameters.pop_back()) model.constraints.pop_back();
  for (RequiredRow& row : model.required_rows) row.cells.resize(model.parameters.size());
  return model;
}

}  // namespace covsat::internal
