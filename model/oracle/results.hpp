// Results are not inputs. A rule that gives a result never removes a combination of inputs, and each result that the
// rules settle for some inputs must be in a test.
#pragma once

#include "model/model.hpp"

namespace covsat::internal {

/// Refuses rules that leave some valid inputs without a result, and shows those inputs. Then marks what `must_occur`:
/// a result that the inputs always settle, or else a hidden parameter beside it, which is blank where they do not.
void settle_results(Model& model);

/// Without the hidden parameters of `settle_results`, and their rules.
Model as_written(Model model);

}  // namespace covsat::internal
