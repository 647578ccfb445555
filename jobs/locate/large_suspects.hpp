// Suspects above the strength are too many to list: a failing test of 200 values holds over a million triples, and a
// pairwise suite clears only most of them. So they are searched for. A suspect must have a value that each passing
// test lacks, so the search takes a passing test that still holds the values so far, and branches on what it lacks.
#pragma once

#include <functional>

#include "jobs/locate/evidence.hpp"

namespace covsat::internal {

class LargeSuspectSearch {
 public:
  explicit LargeSuspectSearch(const Evidence& evidence) : evidence_(evidence) {}

  /// The suspect of at most `size` values that is in most of `failures`, and in at least `least` of them.
  std::optional<Tuple> best(const Bits& failures, int size, int least);
  /// Up to `most` suspects of at most `size` values that are in all of `failures`, and have no value to spare.
  std::vector<Tuple> common_to(const Bits& failures, int size, int most);

 private:
  void search(const Bits& failures, int size);
  void descend(const Bits& passes, const Bits& failures, Symbols candidates, int room);
  [[nodiscard]] Tuple without_needless_values() const;

  const Evidence& evidence_;
  std::function<void(int failures)> on_found_;
  Tuple values_;
  int least_ = 0;
  std::int64_t allowance_ = 0;
  std::int64_t work_left_ = 400'000'000;  // for all searches, in words read: about a second
};

}  // namespace covsat::internal
