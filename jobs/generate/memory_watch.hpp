#pragma once

#include <atomic>
#include <thread>

#include "base/system/system.hpp"

namespace covsat::internal {

/// A flag for `Stop` that rises with the caller's, or when this process grows past a limit.
class MemoryWatch {
 public:
  MemoryWatch(const std::atomic<bool>* cancel, std::optional<std::int64_t> limit) : cancel_(cancel) {
    if (!limit) return;
    thread_ = std::jthread([this, bytes = *limit](const std::stop_token& done) {
      for (; !done.stop_requested() && !must_stop_; std::this_thread::sleep_for(std::chrono::milliseconds(10))) {
        is_exceeded_ = resident_memory() > bytes;
        must_stop_ = is_exceeded_ || (cancel_ != nullptr && *cancel_);
      }
    });
  }

  [[nodiscard]] const std::atomic<bool>* flag() const { return thread_.joinable() ? &must_stop_ : cancel_; }
  [[nodiscard]] bool is_exceeded() const { return is_exceeded_; }

 private:
  const std::atomic<bool>* cancel_;
  std::atomic<bool> must_stop_ = false;
  std::atomic<bool> is_exceeded_ = false;
  std::jthread thread_;
};

}  // namespace covsat::internal
