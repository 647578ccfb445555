#include "base/workers.hpp"

#include <system_error>
#include <utility>

namespace covsat::internal {
namespace {

/// Waking a sleeping thread takes longer than many a loop, so a thread looks a few times before it sleeps.
template <class Condition>
void wait_briefly(std::unique_lock<std::mutex>& lock, Condition is_met) {
  constexpr int kLooks = 400;
  lock.unlock();
  for (int look = 0; look < kLooks && !is_met(); ++look) std::this_thread::yield();
  lock.lock();
}

}  // namespace

Workers::~Workers() {
  {
    const std::scoped_lock lock(mutex_);
    is_closing_ = true;
    ++loops_;
  }
  changed_.notify_all();
  for (std::thread& helper : helpers_) helper.join();
}

void Workers::take_items(int worker, std::unique_lock<std::mutex>& lock) {
  while (next_item_ < items_) {
    const int item = next_item_++;
    std::exception_ptr failure = failure_;
    lock.unlock();
    try {
      if (!failure) (*body_)(item, worker);
    } catch (...) {
      failure = std::current_exception();
    }
    lock.lock();
    if (!failure_) failure_ = failure;
    failure = nullptr;
    if (--unfinished_ == 0) changed_.notify_all();
  }
}

void Workers::help(int worker) {
  for (std::unique_lock lock(mutex_); !is_closing_;) {
    const int seen = loops_;
    take_items(worker, lock);
    wait_briefly(lock, [&] { return loops_ != seen; });
    changed_.wait(lock, [&] { return loops_ != seen; });
  }
}

void Workers::for_each(int items, const std::function<void(int, int)>& body) {
  if (count_ == 1 || items == 1) {
    for (int item = 0; item < items; ++item) body(item, 0);
    return;
  }
  std::unique_lock lock(mutex_);
  try {
    for (auto worker = static_cast<int>(helpers_.size()) + 1; worker < std::min(count_, items); ++worker)
      helpers_.emplace_back([this, worker] { help(worker); });
  } catch (const std::system_error&) {
    // The system allows no more threads, so those there are do it all.
  }
  body_ = &body;
  unfinished_ = items_ = items;
  next_item_ = 0;
  ++loops_;
  changed_.notify_all();
  take_items(0, lock);
  wait_briefly(lock, [&] { return unfinished_ == 0; });
  changed_.wait(lock, [&] { return unfinished_ == 0; });
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

}  // namespace covsat::internal
