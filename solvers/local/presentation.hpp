// Changes to a finished suite that keep its size and coverage.
#pragma once

#include "model/tuples/instance.hpp"

namespace covsat::internal {

/// After the required rows, which must come first, each row is one that covers the most new tuples. Where that
/// would take more than `work`, only the tuples of the largest columns count, or the order stays as it is.
Suite order_by_new_coverage(const Instance& instance, Suite suite, double work);

/// Gives cells that cover nothing of their own a value drawn by the model's weights.
Suite apply_value_weights(const Instance& instance, Suite suite);

/// Frees the cells of result parameters that the rules do not determine.
Suite free_open_results(const Instance& instance, Suite suite);

}  // namespace covsat::internal
