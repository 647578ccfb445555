#include "orchestrator/experiment/slurm.hpp"

#include <unistd.h>

#include <cassert>
#include <regex>

#include "base/log/log.hpp"
#include "base/streams/checksum.hpp"
#include "base/system/system.hpp"
#include "solvers/external/process/process.hpp"

namespace covsat::internal {
namespace {

// Everything that varies comes as an argument, so that no name is ever read as shell.
constexpr std::string_view kTaskScript = R"(#!/bin/sh
program=$1 results=$2 batch=$3
shift 3
exec "$program" run-job --results "$results" --batch "$batch" --index "$SLURM_ARRAY_TASK_ID" "$@" 2>>"$batch.log"
)";

Path batch_path(const ResultsFolder& folder, std::string_view name) {
  return folder.path() / "slurm" / (std::string(name) + ".jobs");
}

std::vector<PlannedJob> read_batch(const Path& batch) {
  const std::string text = read_file(batch);
  try {
    std::vector<PlannedJob> jobs;
    for (const Json& job : Json::parse(text)) jobs.push_back(job_from_json(job));
    return jobs;
  } catch (const std::exception& error) {
    throw Error(Fault::file, fmt::format("{}: this list of jobs is damaged: {}", batch.string(), error.what()));
  }
}

/// Those that sbatch will choose among, other than by SLURM_CLUSTERS, which all of Slurm's commands heed.
std::string clusters_of_sbatch(const SlurmOptions& options) {
  std::string clusters = environment_variable("SBATCH_CLUSTERS");
  for (const std::string& argument : options.arguments) {
    if (argument.starts_with("--clusters=") || argument.starts_with("--cluster="))
      clusters = argument.substr(argument.find('=') + 1);
  }
  return clusters;
}

/// The clusters that have taken jobs of this folder, a line each. Later calls may have another environment.
Path clusters_path(const ResultsFolder& folder) { return folder.path() / "slurm" / "clusters"; }

std::set<std::string> noted_clusters(const ResultsFolder& folder) {
  std::set<std::string> clusters;
  const std::string text = exists(clusters_path(folder)) ? read_file(clusters_path(folder)) : "";
  for (const std::string_view name : split_words(text)) clusters.emplace(name);
  return clusters;
}

void note_cluster(const ResultsFolder& folder, std::string_view name) {
  std::set<std::string> clusters = noted_clusters(folder);
  if (clusters.emplace(name).second)
    write_file(clusters_path(folder), join({clusters.begin(), clusters.end()}, "\n") + "\n");
}

/// "" is the cluster that Slurm's commands reach unasked.
std::vector<std::string> on_cluster(std::string_view cluster, std::vector<std::string> arguments) {
  if (!cluster.empty()) arguments.insert(arguments.begin(), fmt::format("--clusters={}", cluster));
  return arguments;
}

/// Each by its own name, since scontrol and scancel take no list.
std::vector<std::string> named_clusters(const SlurmOptions& options) {
  const std::string clusters = clusters_of_sbatch(options);
  std::vector<std::string> names;
  for (const std::string_view name : split(clusters, ",")) {
    if (!name.empty() && name != "all") names.emplace_back(name);
  }
  return names;
}

/// Slurm's limit is on the index, and a scheduler parameter may lower the count.
int largest_array(const SlurmOptions& options, const Stop& stop) {
  int largest = options.max_array_size.value_or(std::numeric_limits<int>::max());
  std::vector<std::string> clusters = named_clusters(options);
  if (clusters.empty()) clusters.emplace_back();
  std::string settings;
  for (const std::string& cluster : clusters)
    settings += run_tool("scontrol", on_cluster(cluster, {"show", "config"}), stop);
  const std::regex limit(R"((?:MaxArraySize\s*=\s*|max_array_tasks=)(\d{1,9}))");
  for (std::sregex_iterator match(settings.begin(), settings.end(), limit), end; match != end; ++match)
    largest = std::min(largest, std::stoi((*match)[1]));
  if (largest == 0) throw Error(Fault::usage, "this cluster has job arrays switched off (MaxArraySize is 0)");
  return largest;
}

std::string submit_array(const std::vector<PlannedJob>& jobs, const Executor& executor, const SlurmOptions& options,
                         const Stop& stop) {
  constexpr int kSpareMinutes = 20;  // Slurm's limit is only a net: it counts in minutes, and jobs keep their own
  assert(!jobs.empty());
  Json list = Json::array();
  for (const PlannedJob& job : jobs) list.push_back(job_to_json(job));
  const std::string text = format_json(list, -1);
  const std::string name = "covsat-" + sha256(executor.folder.path().string() + text).substr(0, 12);
  write_file(batch_path(executor.folder, name), text);
  const Cost cost = worst_case(jobs);
  std::vector<std::string> arguments{"--parsable", "--output=/dev/null",
                                     fmt::format("--cpus-per-task={}", cost.most_threads)};
  if (!options.has_time && cost.jobs_without_limit == 0)
    arguments.push_back(fmt::format("--time={:.0f}", cost.longest_seconds / 60 + kSpareMinutes));
  arguments.insert(arguments.end(), options.arguments.begin(), options.arguments.end());
  arguments.insert(arguments.end(), {"--job-name=" + name,
                                     fmt::format("--array=0-{}{}", jobs.size() - 1,
                                                 options.most_at_once ? fmt::format("%{}", *options.most_at_once) : ""),
                                     executor.folder.path() / "slurm" / "task.sh", executor.program,
                                     executor.folder.path(), batch_path(executor.folder, name)});
  if (executor.retries_failed) arguments.emplace_back("--retry-failed");
  log_detail("sbatch {}", join(arguments, " "));
  // With SBATCH_WAIT it would return only when the array has ended.
  const std::string answer = run_tool("sbatch", arguments, stop, "SBATCH_WAIT");
  const std::vector<std::string_view> id_and_cluster = split(trim(answer), ";");
  if (id_and_cluster.size() > 1) note_cluster(executor.folder, id_and_cluster[1]);
  return std::string(id_and_cluster[0]);
}

}  // namespace

PlannedJob read_batch_job(const Path& batch, int index) {
  const std::vector<PlannedJob> jobs = read_batch(batch);
  if (index >= count_of(jobs)) throw Error(Fault::usage, fmt::format("{}: there is no job {}", batch.string(), index));
  return jobs[index];
}

SlurmQueue read_slurm_queue(const ResultsFolder& folder, const SlurmOptions& options, const Stop& stop) {
  std::set<std::string> clusters = noted_clusters(folder);
  for (const std::string& name : named_clusters(options)) clusters.insert(name);
  clusters.emplace();
  SlurmQueue queue;
  std::map<std::string, std::vector<PlannedJob>> batches;
  std::set<std::string> seen;  // the cluster without a name comes last, and may be one of the others
  for (auto cluster = clusters.rbegin(); cluster != clusters.rend(); ++cluster) {
    // A user's SQUEUE_PARTITION or SQUEUE_STATES would hide jobs, or list finished ones.
    const std::string listing = run_tool(
        "squeue",
        on_cluster(*cluster,
                   {"--noheader", "--array", "--all", fmt::format("--user={}", getuid()), "--format=%F %K %t %j"}),
        stop, "SQUEUE_");
    for (const std::string_view line : split(listing, "\n")) {
      const std::vector<std::string_view> words = split_words(line);
      const std::string name(words.size() == 4 ? words[3] : "");
      if (!name.starts_with("covsat-") || !exists(batch_path(folder, name)) ||
          !seen.insert(fmt::format("{} {} {}", name, words[0], words[1])).second)
        continue;
      if (!batches.contains(name)) batches[name] = read_batch(batch_path(folder, name));
      const std::size_t index = parse_integer<std::size_t>(words[1]).value_or(batches[name].size());
      if (index < batches[name].size()) queue.jobs.insert(batches[name][index].id);
      queue.running += words[2] == "R" ? 1 : 0;
      queue.arrays[*cluster].emplace(words[0]);
    }
  }
  return queue;
}

std::vector<std::string> submit_to_slurm(std::vector<PlannedJob> jobs, const Executor& executor,
                                         const SlurmOptions& options, const Stop& stop) {
  make_folder(executor.folder.path() / "slurm");
  const Descriptor lock = lock_file(executor.folder.lock_path("slurm"), true, &stop);
  write_file(executor.folder.path() / "slurm" / "task.sh", kTaskScript);
  const SlurmQueue queue = read_slurm_queue(executor.folder, options, stop);
  std::erase_if(jobs, [&](const PlannedJob& job) {
    return queue.jobs.contains(job.id) || executor.folder.outcome_of(job, executor.retries_failed);
  });
  const int size = largest_array(options, stop);
  std::vector<std::string> arrays;
  for (auto first = jobs.begin(); first != jobs.end();) {
    const auto end = first + std::min<std::ptrdiff_t>(size, jobs.end() - first);
    try {
      arrays.push_back(submit_array({std::exchange(first, end), end}, executor, options, stop));
    } catch (const Error& error) {
      if (arrays.empty() || stop.cancelled()) throw;
      throw Error(error.fault(), fmt::format("{}\n{} went in before that; the same command submits the rest",
                                             error.what(), counted(std::ssize(arrays), "job array")));
    }
  }
  return arrays;
}

std::vector<std::string> slurm_warnings(const std::vector<PlannedJob>& jobs, const SlurmOptions& options) {
  const auto gives = [&](std::string_view flag) {
    return std::ranges::any_of(options.arguments, [&](const std::string& given) { return given.starts_with(flag); });
  };
  std::vector<std::string> warnings;
  if (!gives("--mem") &&
      std::ranges::any_of(jobs, [](const auto& job) { return job.settings.contains("memory-limit"); }))
    warnings.emplace_back(
        "Slurm gives each job the cluster's default memory, which may be below memory-limit; set slurm: memory");
  if (!gives("--time=") && worst_case(jobs).jobs_without_limit > 0)
    warnings.emplace_back("a job has no time-limit, so the partition's default time holds; set slurm: time");
  return warnings;
}

int cancel_on_slurm(const ResultsFolder& folder, const SlurmOptions& options, const Stop& stop) {
  const SlurmQueue queue = read_slurm_queue(folder, options, stop);
  for (const auto& [cluster, arrays] : queue.arrays)
    run_tool("scancel", on_cluster(cluster, {arrays.begin(), arrays.end()}), stop, "SCANCEL_");
  return count_of(queue.jobs);
}

}  // namespace covsat::internal
