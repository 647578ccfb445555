#include "frontends/cli/commands/commands.hpp"

namespace covsat::cli {
namespace {

int run_update(const Arguments& arguments) {
  const Options options = arguments.job_options();
  const api::Outputs outputs = arguments.outputs();
  if (outputs.summary == outputs.main) throw Error(Error::Kind::usage, "the suite and the summary need a file each");
  const api::Drafts drafts = api::open_outputs(outputs, arguments.get("SUITE"));
  const Model model = load_model(arguments, {{"stored-tests", "drop"}});
  const api::OldSuite old = api::read_old_suite(model, arguments.get("SUITE"), options);
  const api::Updated updated = while_showing(
      "updating", [&] { return api::update(model, old, options, arguments.has("prune"), drafts, interruptible()); });
  updated.commit();
  std::ranges::for_each(updated.changes, api::say);
  api::say(updated.conclusion);
  return kDone;
}

}  // namespace

Command update_command() {
  return Command{
      "update",
      "After the model changed: keep the valid tests, mend or retire the others, and add the fewest",
      {model_argument(),
       {"SUITE", "FILE", "The tests so far, with any other columns", 0, true},
       {"output", "FILE", "Where the suite goes (default: standard output); it may be SUITE itself", 'o'},
       output_format_argument(),
       {"prune", "", "Also drop the tests that are no longer needed"},
       {"summary", "FILE", "Also write JSON with the number of tests kept, changed, retired and added"}},
      {"covsat update shop.pict suite.csv -o suite.csv", "covsat update shop.pict old.xlsx --prune -o new.xlsx"},
      run_update}
      .with_job_options({"strength", "index", "quick", "time-limit", "seed", "threads", "reading"});
}

}  // namespace covsat::cli
