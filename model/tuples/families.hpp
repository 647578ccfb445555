// Which sets of parameters a suite must combine.
#pragma once

#include <optional>
#include <vector>

#include "constraints/network.hpp"

namespace covsat::model {

/// Every `strength` of these columns form a block, and a block's value combinations are its tuples.
struct Family {
  std::vector<int> columns;  // larger domains first
  int strength = 0;
  /// Column sets of earlier families of the same strength. A block inside one of them belongs to that family.
  std::vector<Bits> earlier = {};

  [[nodiscard]] bool owns(const Network& network, Symbols tuple) const;
};

/// Stands for the number of input parameters, whatever it is.
inline constexpr int kMaxStrength = -1;

/// The strength to use: the one asked for, else the model's, else 2 or as much as a tiny model has.
int resolve_strength(const Model& model, std::optional<int> requested);

std::vector<Family> families_of(const Model& model, int strength);

/// Orders columns, drops families that another implies, and fills in `earlier`.
std::vector<Family> normalise(const Model& model, std::vector<Family> families);

/// How many tuples the families have, forbidden ones included; shared tuples count once in each family.
double count_tuples(const Model& model, const std::vector<Family>& families);
/// The same if the parameters have `sizes` values.
double count_tuples(const std::vector<int>& sizes, const std::vector<Family>& families);
/// Exactly, and with shared tuples counted once.
std::int64_t count_distinct_tuples(const Model& model, const Network& network, const std::vector<Family>& families);
/// The most tuples on one set of parameters.
double count_largest_block(const std::vector<int>& sizes, const std::vector<Family>& families);
double count_blocks(int columns, int strength);

/// Refuses a job past the limits, and says how big it is.
void check_size(const Model& model, const std::vector<int>& live_sizes, const std::vector<Family>& families);

}  // namespace covsat::model
