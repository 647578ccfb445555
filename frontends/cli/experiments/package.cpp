#include "orchestrator/package/package.hpp"

#include "frontends/cli/common/console.hpp"
#include "frontends/cli/common/outputs.hpp"
#include "frontends/cli/experiments/experiments.hpp"
#include "jobs/encode/formulas.hpp"

namespace covsat::cli {
namespace {

std::vector<internal::ChosenFormula> choose_formulas(const internal::Plan& plan, const Arguments& arguments) {
  if (arguments.has("results")) {
    internal::HardnessRule rule{arguments.get("results")};
    if (arguments.has("least-seconds")) rule.least_seconds = internal::parse_seconds(arguments.get("least-seconds"));
    if (arguments.has("most-per-model")) rule.most_per_model = internal::parse_count(arguments.get("most-per-model"));
    return internal::choose_hard_formulas(plan, rule, say);
  }
  if (arguments.has("least-seconds") || arguments.has("most-per-model"))
    throw Error(Error::Kind::usage, "hardness is measured by `covsat run`, so choosing by it needs --results");
  std::vector<internal::ChosenFormula> all;
  for (const internal::PlannedJob& job : plan.jobs) all.push_back({job});
  return all;
}

int run_package(const Arguments& arguments) {
  const internal::Config config = load_config(arguments);
  const internal::Path path = arguments.get("output", internal::safe_name(config.name) + ".tar.gz");
  refuse_overwriting_input(path, arguments);
  const internal::Plan plan = make_plan(config, arguments);
  if (plan.jobs_left_out > 0)
    throw Error(Error::Kind::usage,
                "the package would lack what is missing; supply it, or narrow the config with --instances");
  const std::vector<internal::ChosenFormula> formulas = choose_formulas(plan, arguments);
  const int instances = [&] {
    const LiveLine line([](double seconds) { return "packing, " + describe_seconds(seconds); });
    return internal::write_package(config, formulas, path, interruptible(), warn);
  }();
  say(path.string() + " holds " + internal::counted(instances, "instance"));
  return kDone;
}

}  // namespace

Command package_command() {
  return Command{"package",
                 "Make a benchmark submission for the MaxSAT Evaluation",
                 config_arguments(),
                 {"covsat package configs/evaluation-package.yaml",
                  "covsat package configs/evaluation-package.yaml --instances spins,gcc -o small.zip",
                  "covsat package configs/claims.yaml --results claims --most-per-model 2"},
                 run_package}
      .with({{"output", "FILE", "A .tar.gz or a .zip (default: NAME.tar.gz)", 'o'},
             {"results", "DIR", "Take only the formulas that were hard in this run of the config"},
             {"least-seconds", "SECONDS", "A formula that any run proved sooner is too easy (default: 10)"},
             {"most-per-model", "N", "Only so many of a model's formulas, the hardest"}});
}

}  // namespace covsat::cli
