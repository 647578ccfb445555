#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "base/bits.hpp"

namespace covsat::internal {

/// `first`, `first + 1` and so on.
inline std::vector<int> first_combination(int length, int first = 0) {
  std::vector<int> chosen(length);
  std::iota(chosen.begin(), chosen.end(), first);
  return chosen;
}

/// Steps to the next rising list of numbers below `end`, the last number fastest. False after the last list.
inline bool next_combination(std::span<int> chosen, int end) {
  const int length = count_of(chosen);
  for (int place = length - 1; place >= 0; --place) {
    if (chosen[place] + length - place >= end) continue;
    std::iota(chosen.begin() + place, chosen.end(), chosen[place] + 1);
    return true;
  }
  return false;
}

/// Counts up by one, the first digit fastest. False once all lists of digits below their bases have been seen.
inline bool count_up(std::span<int> digits, std::span<const int> bases) {
  for (std::size_t place = 0; place < digits.size(); ++place) {
    if (++digits[place] < bases[place]) return true;
    digits[place] = 0;
  }
  return false;
}

}  // namespace covsat::internal
