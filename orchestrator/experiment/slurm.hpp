// The same jobs as Slurm job arrays. An array is named after its list of jobs in the results folder, so the queue
// itself says what is under way, and no state can fall out of step with it.
#pragma once

#include <set>

#include "orchestrator/experiment/config.hpp"
#include "orchestrator/experiment/worker.hpp"

namespace covsat::internal {

struct SlurmQueue {
  std::set<std::string> jobs;  // ids of ours, waiting or running
  int running = 0;
  std::map<std::string, std::set<std::string>> arrays;  // by cluster
};

SlurmQueue read_slurm_queue(const ResultsFolder& folder, const SlurmOptions& options, const Stop& stop);

/// Submits those jobs that are neither done nor in the queue, and returns Slurm's ids for the arrays.
std::vector<std::string> submit_to_slurm(std::vector<PlannedJob> jobs, const Executor& executor,
                                         const SlurmOptions& options, const Stop& stop);

/// Where the cluster's defaults may undo what the config asks for.
std::vector<std::string> slurm_warnings(const std::vector<PlannedJob>& jobs, const SlurmOptions& options);

/// Returns how many jobs were in the queue.
int cancel_on_slurm(const ResultsFolder& folder, const SlurmOptions& options, const Stop& stop);

/// The job that a task of an array stands for.
PlannedJob read_batch_job(const Path& batch, int index);

}  // namespace covsat::internal
