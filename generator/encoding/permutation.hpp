// The one way to seed any solver: renumber the variables and reorder the clauses. Both move only among their
// neighbours, which keeps the structure that solvers draw on, and lets the formula stream.
#pragma once

#include "generator/encoding/measure.hpp"

namespace covsat::internal {

class Permutation {
 public:
  /// Seed 0 changes nothing.
  Permutation(int variables, std::uint64_t seed);
  Permutation(const ClauseSource& source, std::uint64_t seed)
      : Permutation(seed == 0 ? 0 : measure(source).variables, seed) {}

  [[nodiscard]] Lit operator()(Lit literal) const {
    if (std::abs(literal) >= count_of(image_)) return literal;
    return literal > 0 ? image_[literal] : -image_[-literal];
  }

  /// The result refers to this permutation.
  [[nodiscard]] ClauseSource apply(const ClauseSource& source) const;
  /// From a model of the permuted formula to one of the original.
  [[nodiscard]] Assignment restore(const Assignment& permuted) const;

 private:
  std::uint64_t seed_;
  std::vector<int> image_;
};

}  // namespace covsat::internal
