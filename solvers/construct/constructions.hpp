// Suites from algebra, for models with columns of much the same size, where search is poor.
#pragma once

#include <functional>

#include "namespace.hpp"
#include "tuples/families.hpp"

namespace covsat::solvers {

/// Rows that cover the largest columns of a family if there are no constraints. Other cells are free.
struct Construction {
  double rows;
  std::function<Suite()> build;
};

/// The constructions that apply, the smallest first.
std::vector<Construction> constructions_for(const Network& network, const Family& family);

}  // namespace covsat::solvers
