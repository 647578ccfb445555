#include "generator/encoding/measure.hpp"

namespace covsat::internal {
namespace {

class CountingSink final : public ClauseSink {
 public:
  using ClauseSink::ClauseSink;
  FormulaSize size;

 private:
  void take_hard(Lits clauses) override {
    int ends = 0;
    for (const Lit literal : clauses) ends += literal == 0 ? 1 : 0;
    size.hard_clauses += ends;
    size.literals += std::ssize(clauses) - ends;
  }

  void take_soft(Weight weight, Lits clause) override {
    size.total_weight = add_weights(size.total_weight, weight);
    size.least_weight = size.soft_clauses++ == 0 ? weight : std::min(size.least_weight, weight);
    size.greatest_weight = std::max(size.greatest_weight, weight);
    size.literals += std::ssize(clause);
  }
};

class EvaluatingSink final : public ClauseSink {
 public:
  explicit EvaluatingSink(const Assignment& assignment) : assignment_(assignment) {}
  Evaluation evaluation;

 private:
  void take_hard(Lits clauses) override {
    for_each_clause(clauses,
                    [&](Lits clause) { evaluation.broken_hard_clauses += assignment_.satisfies(clause) ? 0 : 1; });
  }
  void take_soft(Weight weight, Lits clause) override { evaluation.cost += assignment_.satisfies(clause) ? 0 : weight; }

  const Assignment& assignment_;
};

}  // namespace

FormulaSize measure(const ClauseSource& source, const Stop& stop) {
  CountingSink sink(stop);
  pour(source, sink);
  sink.size.variables = sink.variables();
  return sink.size;
}

Evaluation evaluate(const ClauseSource& source, const Assignment& assignment) {
  EvaluatingSink sink(assignment);
  pour(source, sink);
  return sink.evaluation;
}

}  // namespace covsat::internal
