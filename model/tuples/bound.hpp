// The paper's lower bound, and what the required rows add to it.
#pragma once

#include "model/tuples/instance.hpp"

namespace covsat::internal {

/// A set of parameters, and how many allowed tuples it has. No two of them fit one row.
struct Block {
  std::vector<int> columns;
  std::int64_t tuples = 0;
};

/// The block that has the most; at the deadline or after so many tuples, the best so far.
Block find_largest_block(const Instance& instance, const Stop& stop = {},
                         std::int64_t most_tuples_tried = std::numeric_limits<std::int64_t>::max());
/// What a row must hold for each of them.
std::vector<Tuple> list_block(const Instance& instance, const Block& block, const Stop& stop = {});
std::vector<Tuple> largest_block(const Instance& instance, const Stop& stop = {});

/// Partial rows that every complete suite has, each in a row of its own: the required rows, then those of the
/// mutually exclusive tuples that fit none of them.
std::vector<Tuple> pinned_rows(const Instance& instance, const std::vector<Tuple>& exclusive);

/// The smallest size that a set of mutually exclusive tuples and the required rows leave possible.
int lower_bound_from(const Instance& instance, const std::vector<Tuple>& exclusive);

}  // namespace covsat::internal
