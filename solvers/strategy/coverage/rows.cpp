#include "solvers/strategy/coverage/rows.hpp"

namespace covsat::internal {

Suite with_helpers(const Instance& instance, Suite suite) {
  const Network& network = instance.network();
  if (network.columns() == network.parameters()) return suite;
  Row near = instance.oracle().any_row();
  for (Row& row : suite) {
    const std::optional<Row> full = instance.oracle().witness(network.symbols_of(row), near);
    if (!full) throw Error(Fault::internal, "a row of the search breaks a constraint");
    row = near = *full;
  }
  return suite;
}

Suite without_helpers(const Network& network, Suite suite) {
  for (Row& row : suite) row.resize(network.parameters());
  return suite;
}

RowDomains::RowDomains(const Instance& instance) {
  Propagator propagator(instance.network());
  for (const RequiredRow& required : instance.model().required_rows) {
    propagator.assign(domains_.emplace_back(instance.oracle().domains()),
                      instance.network().symbols_of(required.cells));
  }
  domains_.push_back(instance.oracle().domains());
}

}  // namespace covsat::internal
