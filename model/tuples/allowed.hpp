// Allowed and forbidden tuples.
#pragma once

#include <cstdint>

#include "model/tuples/instance.hpp"

namespace covsat::internal {

struct TupleCounts {
  std::int64_t allowed = 0;
  std::int64_t forbidden = 0;
};

TupleCounts count_allowed(const Instance& instance, const Stop& stop = {}, int threads = 1);

/// Tuples of any length, stored end to end.
class TupleList {
 public:
  void add(Symbols tuple) {
    symbols_.insert(symbols_.end(), tuple.begin(), tuple.end());
    ends_.push_back(symbols_.size());
  }
  [[nodiscard]] int size() const { return count_of(ends_) - 1; }
  [[nodiscard]] Symbols operator[](int index) const {
    return {symbols_.data() + ends_[index], symbols_.data() + ends_[index + 1]};
  }

 private:
  std::vector<Symbol> symbols_;
  std::vector<std::size_t> ends_{0};
};

/// Refuses an instance with too many tuples for a formula.
void check_listable(const Instance& instance);

/// What a row must hold to cover each allowed tuple, or each tuple at all. Refuses a list past the limit.
TupleList list_tuples(const Instance& instance, bool with_forbidden, const Stop& stop = {});

}  // namespace covsat::internal
