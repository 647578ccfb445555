#include "package/package.hpp"

#include "console.hpp"
#include "experiments.hpp"
#include "job/formulas.hpp"
#include "outputs.hpp"

namespace covsat::cli {
namespace {

int run_package(const Arguments& arguments) {
  const orc::Config config = load_config(arguments);
  const model::Path path = arguments.get("output", orc::safe_name(config.name) + ".tar.gz");
  refuse_overwriting_input(path, arguments);
  const orc::Plan plan = make_plan(config, arguments);
  if (plan.jobs_left_out > 0)
    throw Error(Error::Kind::usage,
                "the package would lack what is missing; supply it, or narrow the config with --instances");
  const int instances = [&] {
    const LiveLine line([](double seconds) { return "packing, " + describe_seconds(seconds); });
    return orc::write_package(config, plan, path, interruptible(), warn);
  }();
  say(path.string() + " holds " + model::counted(instances, "instance"));
  return kDone;
}

}  // namespace

Command package_command() {
  return Command{"package",
                 "Make a benchmark submission for the MaxSAT Evaluation",
                 config_arguments(),
                 {"covsat package configs/evaluation-package.yaml",
                  "covsat package configs/evaluation-package.yaml --instances spins,gcc -o small.zip"},
                 run_package}
      .with({{"output", "FILE", "A .tar.gz or a .zip (default: NAME.tar.gz)", 'o'}});
}

}  // namespace covsat::cli
