// The paper's lower bound, and what the required rows add to it.
#pragma once

#include "tuples/instance.hpp"

namespace covsat::model {

/// The allowed tuples of the block that has the most. No two of them fit one row.
/// At the deadline, the best block so far.
std::vector<Tuple> largest_block(const Instance& instance, const Stop& stop = {});

/// Partial rows that every complete suite has, each in a row of its own: the required rows, then those of the
/// mutually exclusive tuples that fit none of them.
std::vector<Tuple> pinned_rows(const Instance& instance, const std::vector<Tuple>& exclusive);

/// The smallest size that a set of mutually exclusive tuples and the required rows leave possible.
int lower_bound_from(const Instance& instance, const std::vector<Tuple>& exclusive);

}  // namespace covsat::model
