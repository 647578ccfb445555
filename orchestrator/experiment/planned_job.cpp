#include "orchestrator/experiment/planned_job.hpp"

#include "base/streams/checksum.hpp"

namespace covsat::internal {

void PlannedJob::name(Problem problem, const std::string& inputs_checksum, const std::string& solver_fingerprint) {
  constexpr std::size_t kDigits = 20;
  std::string identity = join({instance, configuration, setting(settings, "strength"), setting(settings, "seed"),
                               problem == Problem::tn ? setting(settings, "tests") : ""},
                              "\n");
  slot = sha256(identity).substr(0, kDigits);
  for (const auto& [option, value] : settings) {
    if (find_option(option).value != "FILE") identity.append("\n").append(option).append("=").append(value);
  }
  id = sha256(identity + inputs_checksum + solver_fingerprint).substr(0, kDigits);
}

std::string fingerprint_of(const ExternalSolver& solver) {
  const CatalogEntry& entry = solver.entry;
  // An argument that passes on the time limit adds nothing: the limit is among the job's settings.
  return fmt::format("{} {} {} {}", entry.is_driven() ? solver.build.describe() : sha256_of_file(solver.program),
                     join(without_time_limit(entry.arguments), " "), join(entry.seed_arguments, " "),
                     static_cast<int>(entry.dialect));
}

std::string PlannedJob::describe() const {
  std::string text = instance + ", " + configuration;
  for (const char* name : {"strength", "tests", "seed"}) {
    if (settings.contains(name)) text += fmt::format(", {} {}", name, settings.at(name));
  }
  return text;
}

Json job_to_json(const PlannedJob& job) {
  return {{"id", job.id},
          {"slot", job.slot},
          {"experiment", job.experiment},
          {"instance", job.instance},
          {"benchmark", job.benchmark},
          {"configuration", job.configuration},
          {"order", job.order},
          {"model", job.model.string()},
          {"options", job.settings},
          {"disk_limit", job.disk_limit}};
}

PlannedJob job_from_json(const Json& json) {
  return {json.at("id"),
          json.at("slot"),
          json.at("experiment"),
          json.at("instance"),
          json.at("benchmark"),
          json.at("configuration"),
          whole_number(json.at("order")),
          json.at("model").get<std::string>(),
          json.at("options").get<Settings>(),
          whole_number<std::int64_t>(json.at("disk_limit"))};
}

std::string setting(const Settings& settings, const std::string& name, const std::string& fallback) {
  const auto found = settings.find(name);
  return found == settings.end() ? fallback : found->second;
}

std::string model_key(const Settings& settings) {
  std::string key;
  for (const auto& [name, value] : settings) {
    const OptionGroup group = find_option(name).group;
    if (group == OptionGroup::reading || group == OptionGroup::coverage) key += fmt::format("\n{}={}", name, value);
  }
  return key;
}

std::optional<Method> built_in_method(const std::string& solver) {
  const auto found = std::ranges::find(built_in_solvers(), solver, &BuiltInSolver::name);
  return found == built_in_solvers().end() ? std::nullopt : std::optional(found->method);
}

Cost worst_case(const std::vector<PlannedJob>& jobs) {
  constexpr double kSecondsOfOwnEffort = 5;
  Cost cost;
  for (const PlannedJob& job : jobs) {
    const JobOptions options = parse_settings(job.settings);
    const bool ends_by_itself = built_in_method(options.solver) == Method::search;
    const double seconds = options.time_limit.value_or(ends_by_itself ? kSecondsOfOwnEffort : 0);
    cost.jobs_without_limit += seconds == 0 ? 1 : 0;
    cost.cpu_hours += seconds * options.threads.value_or(1) / 3600;
    cost.longest_seconds = std::max(cost.longest_seconds, seconds);
    cost.most_threads = std::max(cost.most_threads, options.threads.value_or(1));
  }
  return cost;
}

}  // namespace covsat::internal
