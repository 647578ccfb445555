#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <limits>
#include <optional>

#include "support/error.hpp"

namespace covsat::model {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// When long work must end: at a deadline, or when the caller raises a flag.
class Stop {
 public:
  Stop() = default;
  explicit Stop(const std::atomic<bool>* cancel) : cancel_(cancel) {}

  /// The same, but due at the latest `seconds` from now.
  [[nodiscard]] Stop within(std::optional<double> seconds) const {
    Stop sooner = *this;
    if (seconds) sooner.deadline_ = std::min(deadline_, clock_.seconds() + *seconds);
    return sooner;
  }

  [[nodiscard]] Stop without_deadline() const { return Stop(cancel_); }
  [[nodiscard]] bool has_deadline() const { return deadline_ != kNever; }
  [[nodiscard]] double seconds_left() const { return deadline_ - clock_.seconds(); }
  [[nodiscard]] bool cancelled() const { return cancel_ != nullptr && cancel_->load(std::memory_order_relaxed); }
  [[nodiscard]] bool due() const { return cancelled() || (has_deadline() && seconds_left() <= 0); }

  /// For phases that have nothing to show until they end.
  void throw_if_cancelled() const {
    if (cancelled()) throw Error(Fault::no_answer, "interrupted before there was a result");
  }

 private:
  static constexpr double kNever = std::numeric_limits<double>::infinity();
  const std::atomic<bool>* cancel_ = nullptr;
  Stopwatch clock_;
  double deadline_ = kNever;
};

}  // namespace covsat::model
