// What `run` starts: a worker for one job, or a task of a Slurm array.
#include "base/system/environment.hpp"
#include "frontends/cli/common/command.hpp"
#include "frontends/cli/common/console.hpp"
#include "orchestrator/experiment/slurm.hpp"

namespace covsat::cli {
namespace {

int run_one_job(const Arguments& arguments) {
  const internal::ResultsFolder folder(arguments.get("results"));
  if (arguments.has("job")) {
    print(internal::work_on(arguments.get("job"), folder, interruption()));
    return kDone;
  }
  const internal::Executor executor{internal::own_program(), folder, arguments.has("retry-failed")};
  const internal::PlannedJob job =
      internal::read_batch_job(arguments.get("batch"), internal::parse_count(arguments.get("index"), 0));
  return executor.execute(job, internal::Executor::Busy::wait, interruptible()) ? kDone : kNoAnswer;
}

}  // namespace

Command run_job_command() {
  return {"run-job",
          "",
          {{"results", "DIR", "", 0, true},
           {"job", "JSON", ""},
           {"batch", "FILE", ""},
           {"index", "N", ""},
           {"retry-failed", "", ""}},
          {},
          run_one_job};
}

}  // namespace covsat::cli
