#include "generator/encoding/sink.hpp"

#include "base/limits.hpp"
#include "base/text/text.hpp"

namespace covsat::internal {

void check_variables(std::int64_t count) {
  if (count <= limits::kVariables) return;
  throw Error(Fault::limit,
              fmt::format("the formula needs {}, and solvers number at most {}; use fewer tests or a lower strength",
                          counted(count, "variable"), with_commas(limits::kVariables)));
}

Weight add_weights(Weight total, Weight weight) {
  if (weight >= std::numeric_limits<Weight>::max() - total)
    throw Error(Fault::limit, "the weights of the formula add up to more than fits 64 bits");
  return total + weight;
}

void ClauseSink::soft(Weight weight, Lits clause) {
  assert(std::ranges::count(clause, 0) == 0);
  flush();
  take_soft(weight, clause);
}

void ClauseSink::use_variables(std::int64_t count) {
  check_variables(count);
  variables_ = std::max(variables_, static_cast<int>(count));
}

void ClauseSink::flush() {
  stop_.throw_if_cancelled();
  if (filled_ > 0) take_hard({batch_.data(), std::exchange(filled_, 0)});
}

void ClauseSink::make_room(std::size_t literals) {
  flush();
  if (literals >= batch_.size()) batch_.resize(literals + 1);
}

}  // namespace covsat::internal
