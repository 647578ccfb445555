#pragma once

#include "base/workers.hpp"
#include "model/model.hpp"

namespace covsat::internal {

/// The rows that break a constraint, in order, found by evaluating the expressions on 64 rows at a time. Cells past
/// the parameters are passed over, and none may be free.
std::vector<int> rows_breaking_constraints(const Model& model, const Suite& suite, Workers& workers);

}  // namespace covsat::internal
