#include <numeric>

#include "base/system/environment.hpp"
#include "base/system/system.hpp"
#include "frontends/cli/common/console.hpp"
#include "frontends/cli/experiments/experiments.hpp"
#include "jobs/encode/formulas.hpp"
#include "orchestrator/experiment/local_run.hpp"
#include "orchestrator/experiment/slurm.hpp"

namespace covsat::cli {
namespace {

using Jobs = std::vector<internal::PlannedJob>;

Jobs jobs_to_do(const Jobs& jobs, const internal::Executor& executor) {
  Jobs left;
  std::ranges::copy_if(jobs, std::back_inserter(left), [&](const internal::PlannedJob& job) {
    return !executor.folder.outcome_of(job, executor.retries_failed);
  });
  return left;
}

void warn_of_damage(const Jobs& left, const internal::ResultsFolder& folder) {
  for (const internal::PlannedJob& job : left) {
    if (const internal::Path record = folder.record_path(job.id); exists(record) && !folder.outcome_of(job, false))
      warn(fmt::format("{}: this record is damaged, so its job is still to do: {}", record.string(), job.describe()));
  }
}

void show_plan(const internal::Config& config, const internal::Plan& plan, const Jobs& left) {
  constexpr double kBytesPerRecord = 200e3;  // with a compressed log
  std::string text;
  for (const internal::PlannedJob& job : left) text += job.describe() + '\n';
  const internal::Cost cost = internal::worst_case(left);
  double all_formulas = 0;
  double largest = 0;
  for (const auto& formula : plan.formula_bytes) {
    all_formulas += static_cast<double>(formula.second);
    largest = std::max(largest, static_cast<double>(formula.second));
  }
  text += fmt::format(
      "{} to run, {} done, {} left out for a missing solver or instance\n", internal::counted(std::ssize(left), "job"),
      internal::with_commas(std::ssize(plan.jobs) - std::ssize(left)), internal::with_commas(plan.jobs_left_out));
  text += fmt::format("worst case: {:.1f} CPU hours{}\n", cost.cpu_hours,
                      cost.jobs_without_limit > 0
                          ? ", and " + internal::counted(cost.jobs_without_limit, "job") + " with no time limit"
                          : "");
  text += fmt::format(
      "disk: about {} of records, and up to {} of formulas (the largest: {})\n",
      internal::describe_bytes(kBytesPerRecord * static_cast<double>(left.size())),
      internal::describe_bytes(std::min(all_formulas, std::max(largest, static_cast<double>(config.disk_limit)))),
      internal::describe_bytes(largest));
  print(text);
}

std::string progress_bar(int done, int total, double seconds) {
  constexpr int kWidth = 24;
  const int filled = kWidth * done / std::max(1, total);
  return fmt::format("[{}{}] {}/{} jobs, {}{}", std::string(filled, '#'), std::string(kWidth - filled, '.'), done,
                     total, describe_seconds(seconds),
                     done == 0 ? "" : ", about " + describe_seconds(seconds * (total - done) / done) + " left");
}

void run_here(const Jobs& left, const internal::Executor& executor, const Arguments& arguments) {
  const int at_once = arguments.has("jobs")
                          ? internal::parse_count(arguments.get("jobs"))
                          : std::max(1, internal::available_cores() / internal::worst_case(left).most_threads);
  std::atomic<int> done = 0;
  const LiveLine line([&](double seconds) { return progress_bar(done, internal::count_of(left), seconds); });
  internal::run_locally(left, executor, at_once, interruptible(),
                        [&](const internal::PlannedJob& job, const std::string& outcome) {
                          ++done;
                          if (!LiveLine::is_shown() || internal::is_failure(outcome))
                            say(fmt::format("[{}/{}] {}: {}", done.load(), left.size(), job.describe(), outcome));
                        });
}

/// Returns when the queue holds none of our jobs.
void wait_for_slurm(int jobs, const internal::ResultsFolder& folder, const internal::SlurmOptions& options,
                    const internal::Stop& stop) {
  constexpr int kMostFailuresInARow = 10;  // a controller is often away for a moment
  std::atomic<int> queued = jobs;
  const LiveLine line([&](double seconds) { return progress_bar(std::max(0, jobs - queued), jobs, seconds); });
  int failures = 0;
  for (const internal::Stopwatch clock; !stop.cancelled();) {
    try {
      queued = internal::count_of(internal::read_slurm_queue(folder, options, stop).jobs);
      if (queued == 0) return;
      failures = 0;
    } catch (const internal::Error&) {
      if (!stop.cancelled() && ++failures > kMostFailuresInARow) throw;
    }
    // Asks less often as time goes on, to spare the controller.
    const internal::Stop pause = stop.within(std::clamp(clock.seconds() / 20, 0.5, 60.0));
    while (!pause.due()) std::this_thread::sleep_for(std::chrono::milliseconds(50));
  }
  throw Error(Error::Kind::no_answer, "no longer waiting; the jobs go on, and --cancel ends them");
}

/// False if the jobs were only sent off.
bool run_on_slurm(const Jobs& left, const internal::Executor& executor, const internal::Config& config, bool waits) {
  const internal::Stop stop = interruptible();
  for (const std::string& warning : internal::slurm_warnings(left, config.slurm)) warn(warning);
  const std::vector<std::string> arrays = internal::submit_to_slurm(left, executor, config.slurm, stop);
  say(arrays.empty() ? "nothing new to submit"
                     : fmt::format("submitted {}: {}", internal::counted(std::ssize(arrays), "job array"),
                                   internal::join(arrays, ", ")));
  if (waits) wait_for_slurm(internal::count_of(left), executor.folder, config.slurm, stop);
  return waits;
}

/// Returns the number of jobs without a record.
int show_status(const internal::Plan& plan, const internal::Executor& executor, void (*show)(const std::string&)) {
  int missing = 0;
  int failed = 0;
  for (const internal::PlannedJob& job : plan.jobs) {
    const std::optional<std::string> outcome = executor.folder.outcome_of(job, false);
    missing += outcome ? 0 : 1;
    failed += outcome && internal::is_failure(*outcome) ? 1 : 0;
  }
  show(fmt::format(
      "{} of {} done, {} failed, {} to do{}", internal::count_of(plan.jobs) - missing - failed,
      internal::counted(std::ssize(plan.jobs), "job"), failed, missing,
      plan.jobs_left_out > 0 ? fmt::format("; {} left out for a missing solver or instance", plan.jobs_left_out) : ""));
  return missing;
}

int run_experiment(const Arguments& arguments) {
  const bool uses_slurm =
      internal::Choices<bool>{{"local", false}, {"slurm", true}}.parse(arguments.get("executor", "local"));
  const internal::Config config = load_config(arguments);
  const internal::Path usual =
      config.results.empty() ? internal::Path("covsat-results") / internal::safe_name(config.name) : config.results;
  const internal::Executor executor{internal::own_program(), internal::ResultsFolder(arguments.get("results", usual)),
                                    arguments.has("retry-failed")};
  if (arguments.has("cancel")) {
    say("cancelled " +
        internal::counted(internal::cancel_on_slurm(executor.folder, config.slurm, interruptible()), "job"));
    return kDone;
  }
  const internal::Plan plan = make_plan(config, arguments);
  const Jobs left = jobs_to_do(plan.jobs, executor);
  warn_of_damage(left, executor.folder);
  if (arguments.has("status")) {
    show_status(plan, executor, [](const std::string& line) { print(line + '\n'); });
    if (!uses_slurm) return kDone;
    const internal::SlurmQueue queue = internal::read_slurm_queue(executor.folder, config.slurm, interruptible());
    print(fmt::format("on Slurm: {} running, {} waiting\n", queue.running,
                      std::max(0, internal::count_of(queue.jobs) - queue.running)));
    return kDone;
  }
  if (arguments.has("dry-run")) {
    show_plan(config, plan, left);
    return kDone;
  }
  if (plan.jobs.empty()) throw Error(Error::Kind::usage, "no job can run, since its solver or instance is missing");
  executor.folder.adopt(plan.jobs);
  if (!uses_slurm) run_here(left, executor, arguments);
  if (uses_slurm && !run_on_slurm(left, executor, config, arguments.has("wait"))) return kDone;
  const bool is_finished = show_status(plan, executor, say) == 0;
  if (is_finished) executor.folder.formula_cache(0).make_room(0);
  say(is_finished ? "next: covsat report " + arguments.get("results", usual) : "the same command goes on from here");
  return is_finished ? kDone : kNoAnswer;
}

}  // namespace

Command run_command() {
  return Command{"run",
                 "Run an experiment, or what is missing of it",
                 config_arguments(),
                 {"covsat run configs/smoke.yaml --results smoke", "covsat run configs/paper-can.yaml --dry-run",
                  "covsat run configs/paper-can.yaml --instances 'Syn_1*,gcc' --seeds 1..2 --time-limit 60",
                  "covsat run configs/paper-can.yaml --executor slurm --wait"},
                 run_experiment}
      .with({{"seeds", "LIST", "Only these seeds, such as 1,2 or 1..3; a configuration with one seed keeps it"},
             {"solvers", "LIST", "Only these solvers or configurations"},
             {"time-limit", "SECONDS", "At most this for each job"},
             {"results", "DIR", "Where the records go (default: the config's, else covsat-results/NAME)"},
             {"jobs", "N", "How many to run at once (default: as many as the cores allow)", 'j'},
             {.name = "solver-path",
              .value = "NAME=FILE",
              .help = "A solver's program; may be repeated",
              .repeats = true},
             {"dry-run", "", "List the jobs and what they may cost, and run nothing"},
             {"retry-failed", "", "Also run again the jobs that crashed, ran out of memory or were wrong"},
             {"status", "", "Say how far the experiment is"},
             {"executor", "WORD", "Where the jobs run (default: local)", 0, false, {"local", "slurm"}},
             {"wait", "", "Slurm: return only when the jobs have ended"},
             {"cancel", "", "Slurm: cancel this experiment's jobs"}});
}

}  // namespace covsat::cli
