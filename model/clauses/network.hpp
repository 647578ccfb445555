// A model's constraints as clauses over many-valued columns. Propagation, repair and the Boolean
// formula of a row are all derived from this one form.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/stop.hpp"
#include "model/clauses/inequality.hpp"

namespace covsat::internal {

/// A value of a column. Symbols are numbered straight through the columns, parameters first.
using Symbol = int;
using Symbols = std::span<const Symbol>;

/// For each column, the values that are still possible.
using Domains = Bits;

class Network {
 public:
  /// True when the column takes one of a set of values.
  struct Literal {
    int column;
    int set;  // where the set starts in the pool
  };

  /// The origin of clauses that say what negative values mean.
  static constexpr int kNegativeValues = -1;

  int add_column(int size);
  void add_literal(int column, const Bits& values);
  /// Ends the clause made of the literals added since the last one. `origin` is its constraint.
  void end_clause(int origin);
  /// Builds the indexes; call once, after the last clause.
  void finish(int parameters);

  [[nodiscard]] int parameters() const { return parameters_; }
  [[nodiscard]] int columns() const { return count_of(first_symbol_) - 1; }
  [[nodiscard]] int symbols() const { return first_symbol_.back(); }
  [[nodiscard]] int size(int column) const { return first_symbol_[column + 1] - first_symbol_[column]; }
  [[nodiscard]] Symbol symbol(int column, int value = 0) const { return first_symbol_[column] + value; }
  [[nodiscard]] int column_of(Symbol symbol) const { return column_of_[symbol]; }
  [[nodiscard]] int value_of(Symbol symbol) const { return symbol - first_symbol_[column_of_[symbol]]; }
  /// The symbols of the cells that are not free.
  [[nodiscard]] std::vector<Symbol> symbols_of(const Row& row) const;

  [[nodiscard]] int clauses() const { return count_of(origin_); }
  [[nodiscard]] std::span<const Literal> clause(int index) const {
    return {literals_.data() + first_literal_[index], literals_.data() + first_literal_[index + 1]};
  }
  [[nodiscard]] int origin(int clause) const { return origin_[clause]; }
  [[nodiscard]] std::span<const Word> values(const Literal& literal) const {
    return {&sets_[literal.set], static_cast<std::size_t>(words(literal.column))};
  }
  [[nodiscard]] bool holds(const Literal& literal, int value) const { return test_bit(&sets_[literal.set], value); }

  /// For assertions, since it reads every rule. The row has a value in every column.
  [[nodiscard]] bool is_satisfied_by(const Row& row) const;

  /// A change of a cell can only break clauses listed under the value it takes or the value it leaves.
  [[nodiscard]] const std::vector<int>& at_risk_on_taking(Symbol symbol) const { return on_taking_[symbol]; }
  [[nodiscard]] const std::vector<int>& at_risk_on_leaving(Symbol symbol) const { return on_leaving_[symbol]; }

  /// Columns in different components share no chain of rules. A column in no rule has none (-1).
  [[nodiscard]] int component(int column) const { return component_[column]; }
  [[nodiscard]] bool is_constrained(int column) const { return component_[column] >= 0; }

  [[nodiscard]] Domains full_domains() const;
  [[nodiscard]] int first_word(int column) const { return first_word_[column]; }
  [[nodiscard]] int words(int column) const { return first_word_[column + 1] - first_word_[column]; }
  [[nodiscard]] std::span<const Word> domain(const Domains& domains, int column) const {
    return {&domains[first_word_[column]], static_cast<std::size_t>(words(column))};
  }
  [[nodiscard]] bool is_possible(const Domains& domains, Symbol symbol) const {
    return test_bit(&domains[first_word_[column_of_[symbol]]], value_of(symbol));
  }
  [[nodiscard]] bool is_possible(const Domains& domains, const Literal& literal) const {
    for (int word = 0; word < words(literal.column); ++word) {
      if ((domains[first_word_[literal.column] + word] & sets_[literal.set + word]) != 0) return true;
    }
    return false;
  }

  /// The rules that are not among the clauses. Set them before `finish`.
  std::vector<Inequality> inequalities;
  [[nodiscard]] bool has_rules() const { return clauses() > 0 || !inequalities.empty(); }

  /// Stands for "the row has no negative value", or is -1 in a model without any.
  Symbol positive_row = -1;
  /// In rising order, the values that say of a parameter that it does not apply. They are in no tuple.
  std::vector<Symbol> blanks;
  [[nodiscard]] bool is_blank(Symbol symbol) const { return std::ranges::binary_search(blanks, symbol); }

 private:
  void index_clause(int clause);
  void find_components();

  int parameters_ = 0;
  std::vector<int> first_symbol_{0};
  std::vector<int> first_word_{0};
  std::vector<int> column_of_;
  std::vector<Literal> literals_;
  std::vector<int> first_literal_{0};
  std::vector<int> origin_;
  Bits sets_;
  std::vector<std::vector<int>> on_taking_;
  std::vector<std::vector<int>> on_leaving_;
  std::vector<int> component_;
};

enum class LongSums { as_inequalities, as_clauses };
/// Lowers the constraints to clauses. Columns past the parameters name sub-expressions.
Network lower(const Model& model, LongSums long_sums = LongSums::as_inequalities);

/// The same network without long clauses that shorter ones imply. Tools that turn rules into clauses by multiplying
/// them out leave most of their clauses redundant, and each one slows every repair. Small networks stay as they are.
Network drop_redundant_clauses(Network network, const Stop& stop);

}  // namespace covsat::internal
