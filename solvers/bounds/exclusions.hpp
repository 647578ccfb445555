// Which of some tuples can share no row. What propagation shows is known at once; the oracle is asked about the rest
// as far as the work allows.
#pragma once

#include "model/tuples/instance.hpp"
#include "solvers/strategy/work.hpp"

namespace covsat::internal {

class Exclusions {
 public:
  /// `rows` are valid. The first `exclusive` tuples are known to exclude one another.
  Exclusions(const Instance& instance, const std::vector<Tuple>& tuples, int exclusive, const RowIndex& rows);

  /// Asks about the tuples that seem to fit few members of the clique, and then about the first ones among themselves.
  void ask(const std::vector<int>& clique, Work amount, const Stop& stop);

  [[nodiscard]] const std::vector<Bits>& edges() const { return edges_; }
  [[nodiscard]] Work work() const { return work_; }

 private:
  void make_mutual();
  bool excludes(int first, int second);

  const Instance& instance_;
  const std::vector<Tuple>& tuples_;
  const RowIndex& rows_;
  std::vector<Bits> edges_;
  int asked_among_first_ = 0;
  Tuple both_;
  Work work_ = 0;
};

}  // namespace covsat::internal
