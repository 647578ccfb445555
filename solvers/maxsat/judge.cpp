#include "solvers/maxsat/answer.hpp"

namespace covsat::internal {
namespace {

bool died(const ProcessEnd& end) { return end.signal != 0 || end.exceeded_memory; }

/// The outcome of a run that left no usable model.
MaxSatResult explain_silence(const ProcessEnd& end, std::string_view errors) {
  const auto mentions = [&](std::string_view sign) { return contains(errors, sign); };
  if (end.exceeded_memory) return {.outcome = Outcome::out_of_memory, .detail = "it passed the memory limit"};
  if (mentions("bad_alloc") || mentions("MemoryError") || mentions("out of memory")) {
    return {.outcome = Outcome::out_of_memory, .detail = "it ran out of memory"};
  }
  if (end.was_stopped) return {.outcome = Outcome::timeout, .detail = "it had no model when it was stopped"};
  errors = trim(errors);
  const std::string_view last_words = errors.substr(errors.rfind('\n') + 1);
  return {.outcome = Outcome::crashed,
          .detail = "it " + end.describe() + " without a model" + (errors.empty() ? "" : ": " + quote(last_words))};
}

MaxSatResult invalid(const std::string& detail) { return {.outcome = Outcome::invalid_answer, .detail = detail}; }

}  // namespace

MaxSatResult judge(Answer answer, const ClauseSource& source, const ProcessEnd& end, std::string_view errors) {
  using Claim = Answer::Claim;
  if (answer.claim == Claim::unsatisfiable) {
    if (answer.model) return invalid("it gave a model and said that there is none");
    return {.outcome = Outcome::unsatisfiable};
  }
  const bool may_be_cut_short = died(end) || answer.is_cut_short;
  if (!answer.model) {
    if (answer.claim == Claim::none || may_be_cut_short || end.was_stopped) return explain_silence(end, errors);
    return invalid("it claimed a solution but printed no model; it may need a flag for that");
  }
  const Evaluation truth = evaluate(source, *answer.model);
  if (truth.broken_hard_clauses > 0) {
    if (may_be_cut_short || (answer.claim == Claim::none && !end.succeeded())) return explain_silence(end, errors);
    return invalid(answer.is_garbled ? "its model cannot be read"
                                     : "its model breaks " + counted(truth.broken_hard_clauses, "hard clause"));
  }
  // A cost above the model's is stale. One below it can belong to a later model only if the output was cut short.
  const bool claims_optimum = answer.claim == Claim::optimum && !may_be_cut_short;
  if (answer.cost &&
      ((*answer.cost < truth.cost && !may_be_cut_short) || (*answer.cost > truth.cost && claims_optimum))) {
    return invalid(fmt::format("it stated a cost of {}, but its model costs {}", *answer.cost, truth.cost));
  }
  const bool is_optimal = claims_optimum || truth.cost == 0;
  return {is_optimal ? Outcome::optimal : Outcome::feasible, std::move(answer.model), truth.cost,
          is_optimal ? truth.cost : 0};
}

}  // namespace covsat::internal
