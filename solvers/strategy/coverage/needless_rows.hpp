// Which rows a suite can do without. It stores no tuple, and its time grows about as the rows do.
#pragma once

#include "model/tuples/instance.hpp"
#include "solvers/strategy/work.hpp"

namespace covsat::internal {

struct NeedlessRows {
  std::vector<int> rows;  // in the order in which they were tried
  bool has_tried_all = true;
};

/// Tries the candidates in their order, and drops each whose tuples the remaining rows still hold often enough.
/// All rows must be valid. It ends early when `stop` is due or the work is spent. A free cell counts as a value of its
/// own, and a tuple with free cells is kept in ample rows to give those cells all their values.
NeedlessRows find_needless_rows(const Instance& instance, const Suite& suite, const std::vector<int>& candidates,
                                const Stop& stop, std::optional<Work> most_work = {});

}  // namespace covsat::internal
