#include "frontends/cli/common/console.hpp"
#include "frontends/cli/common/outputs.hpp"

namespace covsat::cli {
namespace {

internal::JobResult run_with_progress(const internal::Model& model, const internal::JobOptions& options,
                                      double seconds_used, bool certifies) {
  std::atomic<int> tests = 0;
  std::atomic<int> bound = 0;
  const LiveLine line([&](double seconds) {
    const std::string size = tests == 0 ? "building the first suite" : internal::counted(tests, "test");
    return fmt::format("{}, lower bound {}, {}{}", size, bound.load(), describe_seconds(seconds),
                       tests == 0 ? "" : " (Ctrl-C keeps the best so far)");
  });
  const Alarm alarm(options.time_limit ? std::optional(*options.time_limit - seconds_used) : std::nullopt, [&] {
    if (tests == 0 && options.encoding.problem == internal::Problem::can)
      warn("the time limit has passed with no complete suite; going on until there is one");
  });
  const auto on_progress = [&](const internal::TracePoint& point) {
    tests = point.tests.value_or(0);
    bound = point.lower_bound;
  };
  return internal::run_job(
      model, options,
      {.cancel = interruption(), .on_progress = on_progress, .certifies = certifies, .seconds_used = seconds_used});
}

int run_generate(const Arguments& arguments) {
  const internal::Stopwatch clock;
  const internal::JobOptions options = internal::parse_settings(arguments.job_options());
  SuiteOutput output(arguments);
  const Model loaded = load_model(arguments);
  const internal::Model& model = loaded.data().model;
  output.check(model);
  const internal::JobResult result = run_with_progress(model, options, clock.seconds(), arguments.has("certificate"));
  output.write(model, result, options.solver, options.encoding.problem);
  return kDone;
}

}  // namespace

Command generate_command() {
  using enum internal::OptionGroup;
  return Command{
      "generate",
      "Find a small verified test suite",
      {model_argument()},
      {"covsat generate shop.pict", "covsat generate shop.pict -t 3 --time-limit 60 -o suite.csv",
       "covsat generate shop.pict --extend old.csv -o new.csv", "covsat generate shop.pict --problem tn --tests 20",
       "covsat generate spins.model --solver rc2 --variant a.1"},
      run_generate}
      .with(SuiteOutput::arguments())
      .with({Argument{"certificate", "FILE", "Also write the evidence for the lower bound, which `verify` checks"}})
      .with({coverage, effort, problem, solver, formula, file, reading});
}

}  // namespace covsat::cli
