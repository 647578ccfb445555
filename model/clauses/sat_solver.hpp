// The only place that speaks to CaDiCaL.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include "base/stop.hpp"
#include "model/clauses/row_cnf.hpp"

namespace covsat::internal {

class SatSolver {
 public:
  enum class Use {
    many_small_queries,  // no simplification, so any variable can be assumed at no cost
    large_formula,
    near_given_values,  // decides by the preferred or the last values, and never by its own guesses
    simplifying,        // for `simplified` alone
    growing_formula,    // keeps to the values of its last model, as far as new clauses allow
    whole_cover,        // the same, for all the clauses of a complete suite at once
  };
  enum class Result { satisfiable, unsatisfiable, unknown };

  explicit SatSolver(Use use, std::uint64_t seed = 0);
  ~SatSolver();

  static std::string version();

  /// From here on notes each step as DRAT. It must come before any clause.
  void record_proof();
  /// The steps so far. No more are noted.
  std::string take_proof();

  void add(std::span<const Lit> clause);
  void add(std::initializer_list<Lit> clause) { add(std::span(clause.begin(), clause.size())); }
  /// Adds clauses that each end in 0.
  void add_terminated(std::span<const Lit> clauses);
  void reserve(int variables);
  /// Keeps a variable from being eliminated, since later clauses or assumptions will use it.
  void freeze(Lit literal);
  /// Makes the literal the first choice for its variable from now on.
  void prefer(Lit literal);
  void drop_preference(Lit literal);

  /// Fewer clauses on fewer variables, which allow the frozen variables the same values.
  struct Simplified {
    std::vector<Clause> clauses;
    /// To extend a model of those: in this order, wherever the first is false, make the second's literals true.
    std::vector<std::pair<Clause, Clause>> repairs;
  };
  Simplified simplified(const Stop& stop);

  /// A negative number of conflicts means no limit.
  Result solve(std::span<const Lit> assumptions, const Stop& stop, int conflicts = -1);

  /// After `satisfiable`, and before any other call.
  [[nodiscard]] bool is_true(Lit literal) const;
  /// After `unsatisfiable`: whether this assumption is part of the reason.
  [[nodiscard]] bool is_to_blame(Lit assumption) const;
  /// Clauses learnt so far: a measure of effort that does not depend on the machine.
  [[nodiscard]] std::int64_t conflicts() const;

 private:
  struct Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace covsat::internal
