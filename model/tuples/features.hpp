// What the rules of a feature model say of single features.
#pragma once

#include "model/tuples/instance.hpp"

namespace covsat::internal {

struct FeatureFacts {
  std::vector<std::string> core;                     // in every product
  std::vector<std::string> dead;                     // in none
  std::vector<std::vector<std::string>> equivalent;  // of the others, sets that are only ever selected together
};

FeatureFacts analyse_features(const Instance& instance, const Stop& stop);

}  // namespace covsat::internal
