// The built-in solvers on any WCNF, by the protocol of the MaxSAT Evaluation.
#include "frontends/cli/commands/commands.hpp"

namespace covsat::cli {
namespace {

int run_maxsat(const Arguments& arguments) {
  enum EvaluationStatus { kUnknown = 0, kSatisfiable = 10, kUnsatisfiable = 20, kOptimum = 30 };
  Options options = arguments.job_options();
  api::check_options(options);
  if (arguments.parsed("SECONDS", api::parse_seconds)) options["time-limit"] = arguments.get("SECONDS");
  const api::MaxSatAnswer answer = api::solve_wcnf(arguments.get("FILE"), options, interruptible(),
                                                   [](std::uint64_t cost) { print(fmt::format("o {}\n", cost)); });
  if (!answer.bits) {
    print(answer.is_proved ? "s UNSATISFIABLE\n" : "s UNKNOWN\n");
    return answer.is_proved ? kUnsatisfiable : kUnknown;
  }
  print(fmt::format("c LB {}\ns {}\nv {}\n", answer.lower_bound, answer.is_proved ? "OPTIMUM FOUND" : "SATISFIABLE",
                    *answer.bits));
  return answer.is_proved ? kOptimum : kSatisfiable;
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
