#include "check/certificate/checker.hpp"

#include <set>

#include "check/certificate/witnesses.hpp"
#include "model/tuples/relations.hpp"

namespace covsat::internal {
namespace {

void insist(bool holds, const char* otherwise) {
  if (!holds) throw FalseCertificate(otherwise);
}

template <class Item>
std::vector<Item> followed_by(std::vector<Item> first, const std::vector<Item>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// What becomes of the claims that need a proof.
struct Provers {
  std::function<void(const Demands&)> exclusion;
  std::function<void(Cnf, const std::string& proof)> refutation;
};

class Checker {
 public:
  Checker(const Model& model, const RuleFormula& rules, const Certificate& certificate, Provers provers,
          const Stop& stop)
      : model_(model),
        certificate_(certificate),
        provers_(std::move(provers)),
        stop_(stop),
        rules_(rules),
        propagation_(follow_proof({rules_.variables(), rules_.clauses()}, certificate.lemmas, stop)),
        witnesses_(model, rules_, stop) {
    for (const Relation& relation : relations_of(model, certificate.strength))
      relations_.emplace_back(std::set(relation.columns.begin(), relation.columns.end()), relation.strength);
  }

  void run() {
    double total = 0;
    std::vector<Demands> scopes;
    for (const BoundPart& part : certificate_.parts) {
      insist(tests_shown_by(part) >= part.tests, "its evidence shows fewer tests than it claims");
      total += part.tests * copies_of(part);
      scopes.push_back(scope_of(part));
    }
    require_exclusive(scopes, 0);
    witnesses_.evaluate();
    insist(total >= certificate_.lower_bound, "its parts add up to less than its bound");
  }

 private:
  [[nodiscard]] double copies_of(const BoundPart& part) const {
    insist(part.for_each.empty() || !part.counts_required_rows, "it counts required rows more than once");
    double copies = 1;
    for (const int parameter : part.for_each) {
      insist(!rules_.is_constrained(parameter), "it treats a parameter as free that a rule names");
      copies *= model_.parameters[parameter].size();
    }
    return copies;
  }

  [[nodiscard]] Demands literals_of(const Combination& values, bool is_positive) const {
    Demands literals;
    for (const auto& [parameter, value] : values) literals.push_back(rules_.has_value(parameter, value));
    if (is_positive && rules_.is_positive() != RuleFormula::kTrue) literals.push_back(rules_.is_positive());
    return literals;
  }

  [[nodiscard]] Demands scope_of(const BoundPart& part) const { return literals_of(part.given, part.is_positive); }

  /// What a test must meet to cover the tuple within the part's scope; nothing if it is not allowed.
  std::optional<Demands> demands_if_allowed(const BoundPart& part, const Combination& tuple) {
    const Combination values = followed_by(part.given, tuple);
    std::set<int> parameters(part.for_each.begin(), part.for_each.end());
    bool has_negative_value = false;
    for (const auto& [parameter, value] : values) {
      if (model_.parameters[parameter].values[value].is_blank) return std::nullopt;
      parameters.insert(parameter);
      has_negative_value |= model_.parameters[parameter].values[value].negative;
    }
    // A shorter tuple is part of a whole one if enough other parameters always apply.
    const auto combines_them = [&](const std::pair<std::set<int>, int>& relation) {
      int lacking = relation.second - count_of(parameters);
      for (auto other = relation.first.begin(); lacking > 0 && other != relation.first.end(); ++other)
        lacking -= parameters.contains(*other) || model_.parameters[*other].is_conditional() ? 0 : 1;
      return lacking == 0 &&
             std::ranges::all_of(parameters, [&](int parameter) { return relation.first.contains(parameter); });
    };
    insist(parameters.size() == values.size() + part.for_each.size(), "one of its tuples names a parameter twice");
    insist(std::ranges::any_of(relations_, combines_them), "a suite need not cover one of its tuples");
    const bool is_positive = part.is_positive || !has_negative_value;
    return witnesses_.find(values, is_positive) ? std::optional(literals_of(values, is_positive)) : std::nullopt;
  }

  Demands demands_of(const BoundPart& part, const Combination& tuple) {
    const std::optional<Demands> demands = demands_if_allowed(part, tuple);
    insist(demands.has_value(), "the rules forbid one of its tuples");
    return *demands;
  }

  void require_impossible(const Demands& literals) {
    if (!propagation_.refutes(literals)) provers_.exclusion(literals);
  }

  /// No valid test may meet two of them, unless both are among the first `apart`.
  void require_exclusive(const std::vector<Demands>& all, int apart) {
    const auto is_false = [&](int literal) { return propagation_.is_false(literal); };
    for (int later = apart; later < count_of(all); ++later) {
      stop_.throw_if_cancelled();
      if (propagation_.refutes(all[later])) continue;
      std::vector<int> not_plainly_excluded;
      for (int earlier = 0; earlier < later; ++earlier) {
        if (std::ranges::none_of(all[earlier], is_false)) not_plainly_excluded.push_back(earlier);
      }
      for (const int earlier : not_plainly_excluded) require_impossible(followed_by(all[later], all[earlier]));
    }
  }

  /// Whether no valid test with these values lies outside the scope.
  bool is_within_scope(const BoundPart& part, const Combination& values) {
    Combination ways_out;
    for (int parameter = 0; parameter < model_.size(); ++parameter) {
      const auto given = std::ranges::find(part.given, parameter, &ParameterValue::parameter);
      for (int value = 0; value < model_.parameters[parameter].size(); ++value) {
        if ((given != part.given.end() && value != given->value) ||
            (part.is_positive && model_.parameters[parameter].values[value].negative))
          ways_out.push_back({parameter, value});
      }
    }
    const auto is_open = [&](const ParameterValue& way) { return witnesses_.find(followed_by(values, {way}), false); };
    if (std::ranges::any_of(ways_out, is_open)) return false;
    for (const ParameterValue& way : ways_out) require_impossible(literals_of(followed_by(values, {way}), false));
    return true;
  }

  std::vector<Demands> required_rows_in(const BoundPart& part) {
    std::vector<Demands> rows;
    for (const RequiredRow& required : model_.required_rows) {
      Combination values;
      for (int parameter = 0; parameter < model_.size(); ++parameter) {
        if (required.cells[parameter] != kFree) values.push_back({parameter, required.cells[parameter]});
      }
      if (is_within_scope(part, values)) rows.push_back(followed_by(literals_of(values, false), scope_of(part)));
    }
    return rows;
  }

  /// What different tests of every suite meet, one test each.
  std::vector<Demands> pins_of(const BoundPart& part) {
    std::vector<Demands> pins = part.counts_required_rows ? required_rows_in(part) : std::vector<Demands>{};
    const int required = count_of(pins);
    for (const Combination& tuple : part.clique) pins.push_back(demands_of(part, tuple));
    require_exclusive(pins, required);
    return pins;
  }

  int count_block(const BoundPart& part, Combination& tuple, int enough) {
    stop_.throw_if_cancelled();
    if (tuple.size() == part.block.size()) return demands_if_allowed(part, tuple) ? 1 : 0;
    if (!witnesses_.find(tuple, false)) return 0;
    const int parameter = part.block[tuple.size()];
    int allowed = 0;
    for (int value = 0; value < model_.parameters[parameter].size() && allowed < enough; ++value) {
      tuple.push_back({parameter, value});
      allowed += count_block(part, tuple, enough - allowed);
      tuple.pop_back();
    }
    return allowed;
  }

  int tests_by_refutation(const BoundPart& part) {
    const std::vector<Demands> pins = pins_of(part);
    insist(count_of(pins) < part.tests, "one of its refutations has more pinned tuples than rows");
    std::vector<Demands> selection;
    for (const Combination& tuple : part.selection) selection.push_back(demands_of(part, tuple));
    // With a test in the scope, a shorter suite can be filled up with copies of it.
    insist(!pins.empty() || !selection.empty(), "one of its refutations has no tuple");
    provers_.refutation(refutation_formula(rules_, part.tests - 1, scope_of(part), pins, selection), part.proof);
    return part.tests;
  }

  int tests_by_theorem(const BoundPart& part) {
    std::vector<int> sizes;
    Combination earlier_values;
    for (const auto& [parameter, values] : part.columns) {
      sizes.push_back(count_of(std::set(values.begin(), values.end())));
      for (const ParameterValue& earlier : earlier_values) {
        for (const int value : values) demands_of(part, {earlier, {parameter, value}});
      }
      for (const int value : values) earlier_values.push_back({parameter, value});
    }
    return rows_by_theorem(part.theorem, sizes);
  }

  int tests_shown_by(const BoundPart& part) {
    const auto is_long_enough = [&](const auto& relation) { return relation.second >= count_of(part.block); };
    insist(std::ranges::any_of(relations_, is_long_enough), "a suite need not cover one of its tuples");
    Combination start;
    switch (part.kind) {
      case BoundPart::Kind::block:
        return count_block(part, start, part.tests);
      case BoundPart::Kind::clique:
        return count_of(pins_of(part));
      case BoundPart::Kind::refutation:
        return tests_by_refutation(part);
      default:
        return tests_by_theorem(part);
    }
  }

  const Model& model_;
  const Certificate& certificate_;
  Provers provers_;
  const Stop& stop_;
  const RuleFormula& rules_;
  UnitPropagation propagation_;
  Witnesses witnesses_;
  std::vector<std::pair<std::set<int>, int>> relations_;  // parameters, and how many of them are combined
};

}  // namespace

void check_certificate(const Model& model, int strength, const Certificate& certificate, const Stop& stop,
                       const std::function<void(const Cnf&, const std::string& proof)>& on_refutation) {
  if (certificate.strength != strength)
    throw FalseCertificate(fmt::format("it is for strength {}, not {}", certificate.strength, strength));
  const auto exclusion = [](const Demands& /*both*/) {
    throw FalseCertificate("it does not show that two of its tuples exclude one another");
  };
  const auto refutation = [&](const Cnf& formula, const std::string& proof) {
    if (on_refutation) on_refutation(formula, proof);
    insist(follow_proof(formula, proof, stop).refutes({}), "a proof ends before it reaches a contradiction");
  };
  Checker(model, RuleFormula(model), certificate, {exclusion, refutation}, stop).run();
}

Obligations obligations_of(const Model& model, const RuleFormula& rules, const Certificate& draft, const Stop& stop) {
  Obligations open;
  const auto exclusion = [&](const Demands& both) { open.exclusions.push_back(both); };
  const auto refutation = [&](Cnf cnf, const std::string& /*proof*/) { open.refutations.push_back(std::move(cnf)); };
  Checker(model, rules, draft, {exclusion, refutation}, stop).run();
  return open;
}

}  // namespace covsat::internal
