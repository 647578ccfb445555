// What `run` starts: a worker for one job, or a task of a Slurm array.
#include "command.hpp"
#include "console.hpp"
#include "experiment/slurm.hpp"
#include "support/environment.hpp"

namespace covsat::cli {
namespace {

int run_one_job(const Arguments& arguments) {
  const orc::ResultsFolder folder(arguments.get("results"));
  if (arguments.has("job")) {
    print(orc::work_on(arguments.get("job"), folder, interruption()));
    return kDone;
  }
  const orc::Executor executor{model::own_program(), folder, arguments.has("retry-failed")};
  const orc::PlannedJob job = orc::read_batch_job(arguments.get("batch"), orc::parse_count(arguments.get("index"), 0));
  return executor.execute(job, orc::Executor::Busy::wait, interruptible()) ? kDone : kNoAnswer;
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
