// Expressions to clauses. Small expressions are multiplied out, because a row is cheapest to check
// and repair when clauses speak of parameters alone. Large ones, and each step of arithmetic, get a
// column of their own, so no product of more than two domains is ever listed.
#include <algorithm>
#include <map>

#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "model/clauses/network.hpp"
#include "model/meaning/value_sets.hpp"

namespace covsat::internal {
namespace {

/// Column to accepted values, sorted by column. A column below 0 stands in for an inequality until the clause is
/// emitted, and ~column is its place in a list.
using SetClause = std::vector<std::pair<int, Bits>>;
using SetCnf = std::vector<SetClause>;

/// A number that depends on at most one column.
struct Term {
  int column = -1;
  std::vector<Number> values;  // one for each value of the column; a constant has just one
};

class Lowering {
 public:
  Lowering(const Model& model, LongSums long_sums) : model_(model), long_sums_(long_sums) {}

  Network run() {
    for (const Parameter& parameter : model_.parameters) {
      network_.add_column(parameter.size());
      if (parameter.is_conditional()) network_.blanks.push_back(network_.symbols() - 1);
    }
    ValueSets value_sets(model_);
    for (origin_ = 0; origin_ < count_of(model_.constraints); ++origin_) {
      shared_.clear();
      terms_.clear();
      expression_ = &value_sets.of(model_.constraints[origin_].expression);
      try {
        require(expression().root(), true);
      } catch (const NumberOverflow& overflow) {
        throw Error(Fault::limit, model_.constraints[origin_].where, overflow.what());
      }
    }
    origin_ = Network::kNegativeValues;
    if (model_.has_negative_values()) limit_negative_values();
    network_.finish(model_.size());
    return std::move(network_);
  }

 private:
  static constexpr std::size_t kMostClausesMultipliedOut = 128;
  static constexpr std::size_t kMostClausesShared = 16;

  [[nodiscard]] const Expression& expression() const { return *expression_; }

  /// A literal takes a bit for each value of its column, so many clauses on large domains outgrow any memory.
  void require_room(std::int64_t words) const {
    const std::int64_t bytes = (words_ + words) * std::int64_t{sizeof(Word)};
    if (bytes <= limits::kClauseBytes) return;
    throw Error(Fault::limit, origin_ >= 0 ? model_.constraints[origin_].where : model_.where,
                fmt::format("as clauses, the rules up to here take {}; the limit is {} GiB",
                            describe_bytes(static_cast<double>(bytes)), limits::kClauseBytes >> 30));
  }

  void add_inequality(Inequality inequality, const SetClause& unless) {
    inequality.waive_where(unless, [&](int column) { return network_.size(column); });
    inequality.origin = origin_;
    network_.inequalities.push_back(std::move(inequality));
  }

  /// A clause with a stand-in becomes that inequality, waived where another literal is true. So a sum under IF costs
  /// what a bare one does. Any further stand-in gets a column that switches it on.
  bool emit_as_inequality(const SetClause& clause) {
    if (clause.empty() || clause[0].first >= 0) return false;
    SetClause others(clause.begin() + 1, clause.end());
    for (auto& [column, values] : others) {
      if (column >= 0) break;
      const auto [entry, is_new] = switches_.try_emplace(column);
      if (is_new) {
        entry->second = network_.add_column(2);
        add_inequality(stood_for_[~column], {{entry->second, only(entry->second, 0)}});
      }
      column = entry->second;
    }
    add_inequality(stood_for_[~clause[0].first], others);
    return true;
  }

  void emit(const SetCnf& clauses) {
    for (const SetClause& clause : clauses) {
      if (emit_as_inequality(clause)) continue;
      for (const auto& [column, values] : clause) {
        require_room(std::ssize(values));
        words_ += std::ssize(values);
        network_.add_literal(column, values);
      }
      network_.end_clause(origin_);
    }
  }

  void require(int index, bool holds) {
    const Node& node = expression()[index];
    if (node.op == Op::negation) return require(node.operands[0], !holds);
    if (node.op == (holds ? Op::all : Op::any)) {
      for (const int operand : node.operands) require(operand, holds);
      return;
    }
    emit(cnf(index, holds));
  }

  [[nodiscard]] Bits complement(int column, Bits values) const {
    const Bits all = first_bits(network_.size(column));
    for (std::size_t word = 0; word < all.size(); ++word) values[word] ^= all[word];
    return values;
  }

  [[nodiscard]] Bits only(int column, int value) const {
    Bits values(network_.words(column));
    set_bit(values.data(), value);
    return values;
  }

  /// Widens a clause by a literal. Returns false once the clause is always true.
  bool widen(SetClause& clause, int column, const Bits& values) const {
    if (count_bits(values) == 0) return true;
    auto place = std::ranges::lower_bound(clause, column, {}, &SetClause::value_type::first);
    if (place == clause.end() || place->first != column) place = clause.insert(place, {column, values});
    for (std::size_t word = 0; word < values.size(); ++word) place->second[word] |= values[word];
    return column < 0 || count_bits(place->second) < network_.size(column);
  }

  [[nodiscard]] SetCnf clause_of(const SetClause& literals) const {
    SetClause clause;
    for (const auto& [column, values] : literals) {
      if (!widen(clause, column, values)) return {};
    }
    return {clause};
  }

  /// A new column that implies the clauses, as a single clause to use in their place.
  SetCnf named(SetCnf clauses) {
    const int column = network_.add_column(2);
    for (SetClause& clause : clauses) clause.emplace_back(column, only(column, 0));
    emit(clauses);
    return clause_of({{column, only(column, 1)}});
  }

  SetCnf either(SetCnf left, SetCnf right) {
    if (left.size() < right.size()) std::swap(left, right);
    while (right.size() > 1 && left.size() * right.size() > kMostClausesMultipliedOut) {
      left = std::exchange(right, named(std::move(left)));
    }
    SetCnf product;
    for (SetClause& first : left) {
      for (const SetClause& second : right) {
        SetClause clause = &second == &right.back() ? std::exchange(first, {}) : first;
        const auto add = [&](const auto& literal) { return widen(clause, literal.first, literal.second); };
        if (std::ranges::all_of(second, add)) product.push_back(std::move(clause));
      }
    }
    drop_subsumed(product);
    return product;
  }

  static bool implies(const SetClause& narrow, const SetClause& wide) {
    return narrow.size() <= wide.size() && std::ranges::all_of(narrow, [&](const auto& literal) {
             const auto match = std::ranges::lower_bound(wide, literal.first, {}, &SetClause::value_type::first);
             return match != wide.end() && match->first == literal.first &&
                    std::ranges::equal(literal.second, match->second,
                                       [](Word few, Word many) { return (few & ~many) == 0; });
           });
  }

  static void drop_subsumed(SetCnf& clauses) {
    if (clauses.size() < 2 || clauses.size() > kMostClausesMultipliedOut) return;
    SetCnf kept;
    for (SetClause& clause : clauses) {
      if (std::ranges::any_of(kept, [&](const SetClause& other) { return implies(other, clause); })) continue;
      std::erase_if(kept, [&](const SetClause& other) { return implies(clause, other); });
      kept.push_back(std::move(clause));
    }
    clauses = std::move(kept);
  }

  static void append(SetCnf& clauses, SetCnf more) { std::ranges::move(more, std::back_inserter(clauses)); }

  /// An equivalence needs each side in both senses; without sharing, nested ones would double at each level.
  SetCnf shared_cnf(int node, bool holds) {
    if (const auto known = shared_.find({node, holds}); known != shared_.end()) return known->second;
    SetCnf clauses = cnf(node, holds);
    if (clauses.size() > kMostClausesShared) clauses = named(std::move(clauses));
    return shared_[{node, holds}] = clauses;
  }

  SetCnf equivalence(const Node& node, bool holds) {
    SetCnf clauses;
    for (const bool first : {false, true}) {
      SetCnf left = shared_cnf(node.operands[0], first);
      append(clauses, either(std::move(left), shared_cnf(node.operands[1], first != holds)));
    }
    return clauses;
  }

  SetCnf junction(const Node& node, bool holds) {
    const bool needs_all = (node.op == Op::all) == holds;
    SetCnf clauses(needs_all ? 0 : 1);
    for (const int operand : node.operands) {
      if (needs_all) {
        append(clauses, cnf(operand, holds));
      } else {
        clauses = either(std::move(clauses), cnf(operand, holds));
      }
    }
    return clauses;
  }

  SetCnf cnf(int index, bool holds) {
    const Node& node = expression()[index];
    switch (node.op) {
      case Op::member:
        return clause_of({{node.parameter, holds ? node.values : complement(node.parameter, node.values)}});
      case Op::negation:
        return cnf(node.operands[0], !holds);
      case Op::all:
      case Op::any:
        return junction(node, holds);
      case Op::same:
        return equivalence(node, holds);
      default:
        return comparison(node, holds);
    }
  }

  static bool depend_on_two_columns(const Term& left, const Term& right) {
    return left.column >= 0 && right.column >= 0 && left.column != right.column;
  }

  static Number value_at(const Term& term, int value) { return term.values[term.column < 0 ? 0 : value]; }

  void check_pairs(const Term& left, const Term& right) const {
    const std::int64_t pairs = std::ssize(left.values) * std::ssize(right.values);
    if (pairs > limits::kArithmeticPairs) refuse_arithmetic(counted(pairs, "pair"), limits::kArithmeticPairs);
  }

  [[noreturn]] void refuse_arithmetic(const std::string& size, std::int64_t limit) const {
    throw Error(Fault::limit, model_.constraints[origin_].where,
                fmt::format("one step of this arithmetic has {}; the limit is {}", size, with_commas(limit)));
  }

  /// Nothing unless the comparison is one of long sums or products.
  std::optional<SetCnf> as_stand_ins(const Node& node, bool holds) {
    SetCnf clauses;
    const auto add = [&](int low, int high) {
      // The opposite of low <= high is high < low.
      const bool is_strict = (node.op == Op::less) == holds;
      auto inequality = as_inequality(model_, expression(), holds ? low : high, holds ? high : low, is_strict);
      if (!inequality) return false;
      if (holds || clauses.empty()) clauses.emplace_back();
      clauses.back().insert(clauses.back().begin(), {~count_of(stood_for_), Bits{bit_of(1)}});
      stood_for_.push_back(std::move(*inequality));
      return true;
    };
    if (long_sums_ == LongSums::as_clauses || node.depth <= 2 || !add(node.operands[0], node.operands[1]))
      return std::nullopt;
    return node.op != Op::equal || add(node.operands[1], node.operands[0]) ? std::optional(clauses) : std::nullopt;
  }

  SetCnf comparison(const Node& node, bool holds) {
    if (std::optional<SetCnf> clauses = as_stand_ins(node, holds)) return std::move(*clauses);
    const Term& left = term(node.operands[0]);
    const Term& right = term(node.operands[1]);
    const auto values_where = [&](int column, auto&& left_value) {
      Bits values(network_.words(column));
      for (int value = 0; value < network_.size(column); ++value) {
        if (compare(node.op, left_value(value), value_at(right, value)) == holds) set_bit(values.data(), value);
      }
      return values;
    };
    if (!depend_on_two_columns(left, right)) {
      const int column = std::max(left.column, right.column);
      if (column < 0) return SetCnf(compare(node.op, left.values[0], right.values[0]) == holds ? 0 : 1);
      return clause_of({{column, values_where(column, [&](int value) { return value_at(left, value); })}});
    }
    check_pairs(left, right);
    SetCnf clauses;
    for (int value = 0; value < count_of(left.values); ++value) {
      append(clauses, clause_of({{left.column, complement(left.column, only(left.column, value))},
                                 {right.column, values_where(right.column, [&](int) { return left.values[value]; })}}));
    }
    return clauses;
  }

  const Term& term(int index) {
    if (const auto known = terms_.find(index); known != terms_.end()) return known->second;
    const Node& node = expression()[index];
    Term result;
    if (node.op == Op::constant) {
      result.values = {expression().constant_of(node)};
    } else if (node.op == Op::parameter) {
      result = {node.parameter, model_.parameters[node.parameter].numbers()};
    } else {
      const Term& left = term(node.operands[0]);
      result = arithmetic(node.op, left, term(node.operands[1]));
    }
    return terms_[index] = std::move(result);
  }

  Term arithmetic(Op op, const Term& left, const Term& right) {
    if (depend_on_two_columns(left, right)) return tabulate(op, left, right);
    Term result{std::max(left.column, right.column), {}};
    for (int value = 0; value < std::max(count_of(left.values), count_of(right.values)); ++value) {
      result.values.push_back(calculate(op, value_at(left, value), value_at(right, value)));
    }
    return result;
  }

  /// A column for the result. Any two of left, right and result restrict the third.
  Term tabulate(Op op, const Term& left, const Term& right) {
    check_pairs(left, right);
    std::map<Number, int> value_of;
    for (const Number& first : left.values) {
      for (const Number& second : right.values) value_of.emplace(calculate(op, first, second), 0);
    }
    if (count_of(value_of) > limits::kValuesPerParameter) {
      refuse_arithmetic(counted(count_of(value_of), "result"), limits::kValuesPerParameter);
    }
    Term result{network_.add_column(count_of(value_of)), {}};
    require_room(std::ssize(left.values) * std::ssize(right.values) *
                 (network_.words(left.column) + network_.words(right.column) + network_.words(result.column)));
    for (auto& [number, value] : value_of) {
      value = count_of(result.values);
      result.values.push_back(number);
    }
    for (int first = 0; first < count_of(left.values); ++first) {
      const Bits not_first = complement(left.column, only(left.column, first));
      for (int second = 0; second < count_of(right.values); ++second) {
        const int value = value_of[calculate(op, left.values[first], right.values[second])];
        emit(clause_of({{left.column, not_first},
                        {right.column, complement(right.column, only(right.column, second))},
                        {result.column, only(result.column, value)}}));
      }
    }
    return result;
  }

  /// One column says which parameter, if any, may be negative in a row.
  void limit_negative_values() {
    std::vector<int> holders;
    for (int parameter = 0; parameter < model_.size(); ++parameter) {
      if (model_.parameters[parameter].has_negative_value()) holders.push_back(parameter);
    }
    const int column = network_.add_column(count_of(holders) + 1);
    network_.positive_row = network_.symbol(column, 0);
    for (int place = 0; place < count_of(holders); ++place) {
      const int parameter = holders[place];
      emit(clause_of({{parameter, complement(parameter, model_.parameters[parameter].negative_values())},
                      {column, only(column, place + 1)}}));
    }
  }

  const Model& model_;
  LongSums long_sums_;
  Network network_;
  int origin_ = 0;
  const Expression* expression_ = nullptr;  // of that constraint
  std::int64_t words_ = 0;                  // of the literals so far
  std::map<std::pair<int, bool>, SetCnf> shared_;
  std::map<int, Term> terms_;
  std::vector<Inequality> stood_for_;
  std::map<int, int> switches_;  // the column of a stand-in
};

}  // namespace

Network lower(const Model& model, LongSums long_sums) { return Lowering(model, long_sums).run(); }

}  // namespace covsat::internal
