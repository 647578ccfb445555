#include "orchestrator/experiment/local_run.hpp"

#include <deque>
#include <future>

namespace covsat::internal {

void run_locally(const std::vector<PlannedJob>& jobs, const Executor& executor, int at_once, const Stop& stop,
                 const std::function<void(const PlannedJob&, const std::string& outcome)>& on_done) {
  std::mutex mutex;
  std::deque<std::pair<const PlannedJob*, Executor::Busy>> queue;
  for (const PlannedJob& job : jobs) queue.emplace_back(&job, Executor::Busy::skip);
  const auto work = [&] {
    std::unique_lock lock(mutex);
    while (!queue.empty() && !stop.cancelled()) {
      const auto [job, busy] = queue.front();
      queue.pop_front();
      lock.unlock();
      std::optional<std::string> outcome;
      try {
        outcome = executor.execute(*job, busy, stop);
      } catch (const Error&) {  // such as a full disk, which the other jobs would meet too
        lock.lock();
        queue.clear();
        if (stop.cancelled()) return;
        throw;
      }
      lock.lock();
      if (outcome) on_done(*job, *outcome);
      // Another run has this job, and may die. Come back to it at the end.
      if (!outcome && busy == Executor::Busy::skip) queue.emplace_back(job, Executor::Busy::wait);
    }
  };
  std::vector<std::future<void>> threads(std::min(at_once, count_of(jobs)));
  for (std::future<void>& thread : threads) thread = std::async(std::launch::async, work);
  for (std::future<void>& thread : threads) thread.get();
}

}  // namespace covsat::internal
