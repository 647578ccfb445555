// In most models a few large columns make the suite hard to shrink, while the many small ones take nearly all the
// time of a step. So this searches on the large columns alone, and lifts what it finds to the whole model. Where
// lifting fails, the small columns matter too, and it turns more and more to plain search.
#pragma once

#include "improve/local_search.hpp"

namespace covsat::solvers {

/// The family without its smallest columns, if those are most of them.
std::optional<Family> large_columns(const Instance& instance, const std::vector<Family>& families);

class LayeredSearch {
 public:
  /// `core` holds suites that cover the large columns. Searches on other threads may share both incumbents.
  LayeredSearch(const Instance& instance, const std::vector<Family>& families, Oracle& oracle, std::uint64_t seed,
                Incumbent& whole, Incumbent& core);

  void run(Work amount, const Stop& stop);
  [[nodiscard]] Work work() const { return plain_->work() + (on_core_ ? on_core_->work() + lifting_->work() : 0); }

 private:
  enum class Phase { core, lift, plain };

  void begin(Phase phase, Work amount);
  void begin_next(const Stop& stop);
  void begin_lift(const Stop& stop);

  Incumbent& whole_;
  Incumbent& core_;
  std::unique_ptr<LocalSearch> plain_;
  std::unique_ptr<LocalSearch> on_core_;  // null if the model has no such layers
  std::unique_ptr<LocalSearch> lifting_;
  std::vector<int> large_columns_;
  Phase phase_ = Phase::plain;
  Work phase_start_ = 0;
  Work phase_end_ = 0;
  int size_at_phase_start_ = 0;
  int opening_tries_ = 2;  // the first may all go into loading the suite
  int lifted_size_ = 0;
  int stride_ = std::numeric_limits<int>::max();  // how many rows a lift may try to save
  int failures_ = 0;
};

}  // namespace covsat::solvers
