// The fast path for a model without negative values: a first suite, then local search and lower bounds in turn.
#pragma once

#include "bound/refutation.hpp"
#include "improve/layered_search.hpp"

namespace covsat::solvers {

struct Effort {
  /// Without a limit on work, the run lasts until the deadline and may use several threads.
  std::optional<Work> work;
  Work patience = std::numeric_limits<Work>::max();  // work without a gain after which it ends
  bool proves = true;                                // whether to look for lower bounds too
  int threads = 1;
};

class Minimiser {
 public:
  /// Gives the incumbent its first suite and bound.
  Minimiser(const Instance& instance, const Effort& effort, std::uint64_t seed, Incumbent& incumbent, const Stop& stop);

  void improve(const Effort& effort, const Stop& stop);

 private:
  void work_alone(const Effort& effort, const Stop& stop);
  void try_rotation(const Stop& stop);
  void prove(Work amount, const Stop& stop);
  [[nodiscard]] Work proof_work() const { return clique_work_ + (refutation_ ? refutation_->work() : 0); }

  const Instance& instance_;
  std::uint64_t seed_;
  Incumbent& incumbent_;
  std::vector<Family> families_;
  std::vector<Tuple> clique_;
  Incumbent core_;
  std::optional<LayeredSearch> search_;
  std::optional<Refutation> refutation_;

  bool has_tried_rotation_ = false;
  Work clique_work_ = 0;
  int size_at_clique_ = Incumbent::kNoSuite;
};

/// The paper's bound, with the required rows.
Bound bound_from_block(const Instance& instance, const std::vector<Tuple>& block);

}  // namespace covsat::solvers
