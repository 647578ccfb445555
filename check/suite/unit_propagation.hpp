// Unit propagation with two watched literals, for the checkers.
#pragma once

#include <span>
#include <vector>

#include "base/bits.hpp"

namespace covsat::internal {

class UnitPropagation {
 public:
  explicit UnitPropagation(int variables) { make_room(variables); }

  /// Adds a clause for good, and returns its number.
  int add(std::vector<int> clause);
  /// What the clause has already implied without assumptions stays.
  void remove(int clause) { clauses_[clause] = {}; }

  /// Whether the literals lead to a conflict. It is fastest when they begin as those of the last call did.
  bool refutes(std::span<const int> literals);
  /// After a call of `refutes` that found no conflict.
  [[nodiscard]] bool is_false(int literal) const { return is_true_[slot(-literal)] != 0; }

 private:
  struct Watch {
    int clause;
    int other;  // one of its literals; while that is true, the clause needs no look
  };
  struct Level {
    int assumed;
    int trail_size;  // before it
  };

  static std::size_t slot(int literal) { return literal > 0 ? at(literal, 2) : at(-literal, 2, 1); }
  void make_room(int variables);
  bool assign_and_propagate(int literal);
  bool visit_watches(int false_literal);
  void keep_levels(std::size_t count);

  std::vector<std::vector<int>> clauses_;
  std::vector<std::vector<Watch>> watches_;
  std::vector<char> is_true_;
  std::vector<int> trail_;
  std::vector<Level> levels_;
  bool is_last_level_refuted_ = false;
  bool is_unsatisfiable_ = false;
};

}  // namespace covsat::internal
