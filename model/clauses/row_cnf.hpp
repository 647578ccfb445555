// The Boolean formula of one row, over variables 1 to `variables()`. Encodings repeat it with an offset.
#pragma once

#include <span>
#include <vector>

#include "model/clauses/network.hpp"

namespace covsat::internal {

/// A DIMACS literal: a variable, or its negative.
using Lit = int;
using Clause = std::vector<Lit>;

constexpr Lit shifted(Lit literal, int offset) { return literal > 0 ? literal + offset : literal - offset; }

enum class ExactlyOne { regular, pairwise };

class RowCnf {
 public:
  enum class Binary {
    two_variables,  // as in the paper: one variable for each value of a parameter
    one_variable,
  };

  RowCnf(const Network& network, ExactlyOne exactly_one, Binary binary);

  [[nodiscard]] int variables() const { return variables_; }
  [[nodiscard]] Lit literal(Symbol symbol) const { return literals_[symbol]; }

  /// The first `columns` cells of the row for which `is_true(literal)` speaks. A cell without a value is free.
  template <class IsTrue>
  Row decode(int columns, IsTrue&& is_true) const {
    Row row(columns, kFree);
    for (Symbol symbol = 0; symbol < network_.symbol(columns); ++symbol) {
      if (is_true(literals_[symbol])) row[network_.column_of(symbol)] = network_.value_of(symbol);
    }
    return row;
  }

  /// Calls `add` with the clauses that give each column exactly one value.
  template <class Add>
  void for_each_domain_clause(Add&& add) const {
    for (const auto* clauses : {&at_most_one, &at_least_one}) {
      for (const Clause& clause : *clauses) add(clause);
    }
  }

  /// The same, and then with the rules.
  template <class Add>
  void for_each_clause(Add&& add) const {
    for_each_domain_clause(add);
    for (const Clause& clause : rules) add(clause);
  }

  std::vector<Clause> at_most_one;
  std::vector<Clause> at_least_one;
  std::vector<Clause> rules;  // one for each clause of the network, in its order, and then those of its inequalities
  std::vector<int> origins;   // by rule

 private:
  void add_pairwise(std::span<const Lit> values);
  void add_regular(std::span<const Lit> values);
  void add_rule(int clause);
  void add_inequality(const Inequality& inequality);

  const Network& network_;
  std::vector<Lit> literals_;
  int variables_ = 0;
};

}  // namespace covsat::internal
