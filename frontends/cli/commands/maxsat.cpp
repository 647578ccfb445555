// The built-in solvers on any WCNF, by the protocol of the MaxSAT Evaluation.
#include "frontends/cli/common/command.hpp"
#include "frontends/cli/common/console.hpp"
#include "solvers/sat/linear.hpp"
#include "solvers/sat/wpm1.hpp"

namespace covsat::cli {
namespace {

internal::MaxSatResult solve_file(const Arguments& arguments) {
  using Solver = internal::MaxSatResult (*)(const internal::ClauseSource&, const internal::MaxSatRun&);
  const Solver solver =
      internal::Choices<Solver>{{"linear", internal::solve_linear}, {"wpm1", internal::solve_wpm1}}.parse(
          arguments.get("solver", "linear"));
  internal::JobOptions options = internal::parse_settings(arguments.job_options());
  if (arguments.has("SECONDS")) options.time_limit = internal::parse_seconds(arguments.get("SECONDS"));
  const internal::Path path = arguments.get("FILE");
  if (options.seed != 0 && !std::filesystem::is_regular_file(path))
    throw Error(Error::Kind::usage, path.string() + ": with --seed this must be a file, since it is read twice");
  const internal::Stop stop = interruptible().within(options.time_limit);
  const auto announce = [](internal::Weight cost, const internal::Assignment* /*model*/) {
    print(fmt::format("o {}\n", cost));
    return true;
  };
  try {
    return solver([&](internal::ClauseSink& sink) { internal::read_wcnf(path, internal::PlainCnf::soft, sink, stop); },
                  {.stop = stop, .seed = options.seed, .on_improvement = announce});
  } catch (const internal::Error& error) {
    if (error.fault() != internal::Fault::no_answer) throw;
    return {};
  }
}

int run_maxsat(const Arguments& arguments) {
  enum EvaluationStatus { kUnknown = 0, kSatisfiable = 10, kUnsatisfiable = 20, kOptimum = 30 };
  const internal::MaxSatResult result = solve_file(arguments);
  if (!result.model) {
    const bool is_refuted = result.outcome == internal::Outcome::unsatisfiable;
    print(is_refuted ? "s UNSATISFIABLE\n" : "s UNKNOWN\n");
    return is_refuted ? kUnsatisfiable : kUnknown;
  }
  const bool is_optimal = result.outcome == internal::Outcome::optimal;
  std::string bits;
  for (int variable = 1; variable <= result.model->variables(); ++variable)
    bits += result.model->is_true(variable) ? '1' : '0';
  print(fmt::format("c LB {}\ns {}\nv {}\n", result.lower_bound, is_optimal ? "OPTIMUM FOUND" : "SATISFIABLE", bits));
  return is_optimal ? kOptimum : kSatisfiable;
}

}  // namespace

Command maxsat_command() {
  return {"maxsat",
          "Solve any WCNF file, by the MaxSAT Evaluation's protocol",
          {{"FILE", "FILE", "WCNF in either dialect; plain, .gz or .xz", 0, true},
           {"SECONDS", "SECONDS", "The time limit, as the Evaluation passes it"},
           {"solver", "WORD", "The algorithm (default: linear)", 0, false, {"linear", "wpm1"}},
           {"time-limit", "SECONDS", "Then print the best model so far"},
           job_argument("seed")},
          {"covsat maxsat formula.wcnf", "covsat maxsat formula.wcnf.xz 60 --solver wpm1"},
          run_maxsat};
}

}  // namespace covsat::cli
