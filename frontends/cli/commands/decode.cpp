#include "jobs/decode/decode.hpp"
#include "frontends/cli/common/console.hpp"
#include "frontends/cli/common/outputs.hpp"

namespace covsat::cli {
namespace {

int run_decode(const Arguments& arguments) {
  SuiteOutput output(arguments);
  const internal::Decoded decoded =
      internal::decode_answer(arguments.get("FORMULA"), arguments.get("SOLVER_OUTPUT"), {});
  output.write(decoded.model, decoded.result, "the solver", decoded.problem);
  return kDone;
}

}  // namespace

Command decode_command() {
  return Command{
      "decode",
      "Turn the answer of a solver run by hand into a verified suite",
      {{"FORMULA", "FILE", "As written by covsat encode", 0, true},
       {"SOLVER_OUTPUT", "FILE", "What the solver printed; - for standard input", 0, true}},
      {"covsat decode spins.wcnf answer.txt -o suite.csv", "rc2.py -vv spins.wcnf | covsat decode spins.wcnf -"},
      run_decode}
      .with(SuiteOutput::arguments());
}

}  // namespace covsat::cli
