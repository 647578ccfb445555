#pragma once

#include "orchestrator/experiment/worker.hpp"

namespace covsat::internal {

/// Runs the jobs on this machine, `at_once` at a time. `on_done` is called for one job at a time, on any thread.
void run_locally(const std::vector<PlannedJob>& jobs, const Executor& executor, int at_once, const Stop& stop,
                 const std::function<void(const PlannedJob&, const std::string& outcome)>& on_done);

}  // namespace covsat::internal
