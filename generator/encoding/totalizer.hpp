// An upper bound on a weighted sum of literals, which can be tightened later. It is a tree of adders on numbers
// whose digits are unary (a modulo totalizer), so its size grows with the logarithm of the bound, not the bound.
#pragma once

#include "generator/encoding/sink.hpp"

namespace covsat::internal {

struct Weighted {
  Lit literal;
  Weight weight;
};

class Totalizer {
 public:
  /// No bound above `largest_bound` can be set later.
  Totalizer(std::span<const Weighted> terms, Weight largest_bound, ClauseSink& sink);

  /// The true literals weigh at most `bound` together.
  void at_most(Weight bound, ClauseSink& sink) const;

  /// The literals that `at_most` may use.
  [[nodiscard]] std::vector<Lit> outputs() const;

 private:
  /// Entry n is implied when the digit is n. It is 0 where the digit cannot be n, and entry 0 is unused.
  using Digit = std::vector<Lit>;
  using Numeral = std::vector<Digit>;  // lowest digit first

  [[nodiscard]] std::vector<int> digits_of(Weight weight) const;
  Numeral sum(std::span<const Weighted> terms, ClauseSink& sink) const;
  Digit add_digits(const Digit& left, const Digit& right, bool is_highest, Lit& carry, ClauseSink& sink) const;

  int digits_ = 1;
  int overflow_ = 0;  // the highest digit stops counting here
  Numeral total_;
};

}  // namespace covsat::internal
