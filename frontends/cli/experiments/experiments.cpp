#include "frontends/cli/experiments/experiments.hpp"

#include "frontends/cli/common/console.hpp"

namespace covsat::cli {
namespace {

std::vector<std::string> listed(const Arguments& arguments, const std::string& name) {
  std::vector<std::string> items;
  if (!arguments.has(name)) return items;
  const std::string text = arguments.get(name);
  for (const std::string_view item : internal::split(text, ",")) items.emplace_back(internal::trim(item));
  return items;
}

}  // namespace

std::vector<Argument> config_arguments() {
  return {{"CONFIG", "FILE", "A YAML file", 0, true},
          {"instances", "LIST", "Only these instances, sets or patterns, between commas"},
          {"instance-folder", "DIR", "Where the public models are (default: where fetch puts them)"}};
}

internal::Config load_config(const Arguments& arguments) {
  internal::Config config = internal::read_config(arguments.get("CONFIG"));
  if (arguments.has("instance-folder")) config.instance_folder = arguments.get("instance-folder");
  for (const std::string& pair : arguments.all("solver-path")) {
    const std::size_t equals = pair.find('=');
    if (equals == std::string::npos)
      throw Error(Error::Kind::usage,
                  "--solver-path: write the solver's name and its program, as in loandra=bin/loandra");
    config.solver_paths[pair.substr(0, equals)] = std::filesystem::absolute(pair.substr(equals + 1));
  }
  return config;
}

internal::Plan make_plan(const internal::Config& config, const Arguments& arguments) {
  constexpr std::size_t kMostNamed = 8;
  internal::Narrowing narrowing{listed(arguments, "instances"), listed(arguments, "solvers"), {}, {}};
  for (const std::string& seeds : listed(arguments, "seeds")) {
    std::ranges::move(internal::expand_range(seeds, [](const std::string& word) { return word; }),
                      std::back_inserter(narrowing.seeds));
  }
  if (arguments.has("time-limit"))
    narrowing.seconds = internal::parse_settings({{"time-limit", arguments.get("time-limit")}}).time_limit;
  internal::Plan plan = internal::plan_experiment(config, narrowing);
  for (const std::string& warning : plan.warnings) warn(warning);
  for (const auto& [reason, names] : plan.missing) {
    std::vector<std::string> shown(names.begin(), names.end());
    shown.resize(std::min(kMostNamed, names.size()));
    warn(fmt::format("missing: {}{}: {}", internal::join(shown, ", "),
                     names.size() > shown.size() ? fmt::format(" and {} more", names.size() - shown.size()) : "",
                     reason));
  }
  return plan;
}

}  // namespace covsat::cli
