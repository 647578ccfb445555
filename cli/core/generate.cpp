#include "console.hpp"
#include "outputs.hpp"

namespace covsat::cli {
namespace {

Result generate_with_progress(const Model& model, const Options& options) {
  std::atomic<int> tests = 0;
  std::atomic<int> bound = 0;
  const LiveLine line([&](double seconds) {
    const std::string size = tests == 0 ? "building the first suite" : model::counted(tests, "test");
    return fmt::format("{}, lower bound {}, {}{}", size, bound.load(), describe_seconds(seconds),
                       tests == 0 ? "" : " (Ctrl-C keeps the best so far)");
  });
  return generate(model, options, {interruption(), [&](const Progress& progress) {
                                     tests = progress.tests.value_or(0);
                                     bound = progress.lower_bound;
                                   }});
}

int run_generate(const Arguments& arguments) {
  const Options options = arguments.job_options();
  const generator::Problem problem = orc::parse_settings(options).encoding.problem;
  SuiteOutput output(arguments);
  output.write(generate_with_progress(load_model(arguments), options), problem);
  return kDone;
}

}  // namespace

Command generate_command() {
  using enum orc::OptionGroup;
  return Command{
      "generate",
      "Find a small verified test suite",
      {model_argument()},
      {"covsat generate shop.pict", "covsat generate shop.pict -t 3 --time-limit 60 -o suite.csv",
       "covsat generate shop.pict --extend old.csv -o new.csv", "covsat generate shop.pict --problem tn --tests 20",
       "covsat generate spins.model --solver rc2 --variant a.1"},
      run_generate}
      .with(SuiteOutput::arguments())
      .with({coverage, effort, problem, solver, formula, file, reading});
}

}  // namespace covsat::cli
