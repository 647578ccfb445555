// The paper's problems, each a short composition of equations.
#pragma once

#include "generator/encoding/variables.hpp"
#include "model/tuples/allowed.hpp"

namespace covsat::internal {

class Formula {
 public:
  /// `options.tests` must be set. Refuses what is unsound or too large.
  Formula(const Instance& instance, const EncodingOptions& options, const Stop& stop = {});
  /// The Tuple Number problem on some of the tuples, with no row required.
  Formula(const Instance& instance, const EncodingOptions& options, TupleList tuples);
  Formula(const Formula&) = delete;
  Formula& operator=(const Formula&) = delete;

  void emit(ClauseSink& sink) const;
  /// A formula is its frame, which speaks of rows alone, and the clauses of its tuples, which may come in batches.
  void emit_frame(ClauseSink& sink) const;
  void emit_tuples(const Variables& vars, const TupleList& tuples, ClauseSink& sink) const;
  [[nodiscard]] ClauseSource source() const {
    return [this](ClauseSink& sink) { emit(sink); };
  }

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] const EncodingOptions& options() const { return options_; }
  [[nodiscard]] const Variables& variables() const { return variables_; }
  [[nodiscard]] const TupleList& tuples() const { return tuples_; }
  [[nodiscard]] const std::vector<Tuple>& pinned() const { return pinned_; }
  [[nodiscard]] Suite decode(const Assignment& assignment) const {
    return variables_.decode(instance_.model(), assignment);
  }

  /// What the propositions say a suite of this size and coverage costs.
  [[nodiscard]] Weight cost(int tests, std::int64_t covered) const;
  /// The most rows that a model of this cost uses, if the cost tells.
  [[nodiscard]] std::optional<int> tests_at(Weight cost) const;

 private:
  Formula(const Instance& instance, const EncodingOptions& options, const std::vector<Tuple>& block, const Stop& stop);

  [[nodiscard]] Weight tuple_weight() const;
  void check_weights() const;

  const Instance& instance_;
  EncodingOptions options_;
  std::vector<Tuple> pinned_;
  TupleList tuples_;
  Tuple dummy_;
  RowCnf row_cnf_;
  Variables variables_;
};

}  // namespace covsat::internal
