// The commands around an experiment.
#include "frontends/cli/experiments/experiments.hpp"

namespace covsat::cli {
namespace {

int run_solvers(const Arguments& arguments) {
  api::Json list = api::Json::array();
  std::string text;
  for (const api::SolverFacts& solver : api::list_solvers(arguments.job_options())) {
    const bool is_missing = solver.state == "missing";
    list.push_back({{"name", solver.name},
                    {"found", !is_missing},
                    {"state", solver.state},
                    {is_missing ? "source" : "path", is_missing ? solver.source : solver.path},
                    {"about", solver.about}});
    text += fmt::format("{:<24} {:<9} {}\n", solver.name, solver.state, solver.about);
    if (is_missing && !solver.source.empty()) text += fmt::format("{:<34} get it from {}\n", "", solver.source);
    if (solver.path.empty()) continue;
    list.back().update({{"build", solver.build}, {"build_version", solver.build_version}});
    text += fmt::format("{0:<34} {1}\n{0:<34} {2}{3}\n", "", solver.path, solver.described_build,
                        solver.state == "stand-in" ? "; the makers' own is at " + solver.source : "");
  }
  print(arguments.has("json") ? api::format_json(list) : text);
  return kDone;
}

int run_fetch(const Arguments& arguments) {
  const api::FetchRequest request{arguments.all("NAMES"), arguments.get_filled("output"),
                                  arguments.get_filled("manifest"), arguments.get_filled("base-url"),
                                  arguments.get("from")};
  const api::Fetched report = while_showing("fetching", [&] { return api::fetch(request, interruptible()); });
  std::ranges::for_each(report.failures, api::complain);
  if (!report.not_public.empty()) api::say("not public, so not fetched: " + api::join(report.not_public, ", "));
  api::say(fmt::format("{} fetched and {} already there, in {}", api::counted(report.fetched, "file"), report.kept,
                       report.folder.string()));
  return report.failures.empty() ? kDone : kBadInput;
}

int run_report(const Arguments& arguments) {
  const api::Path folder = arguments.get("DIR");
  const api::Path output = arguments.get("output", folder / "report");
  const api::Reported summary = api::report(folder, output);
  print((output / "report.html").string() + '\n');
  api::say(api::counted(summary.records, "record") +
           (summary.pending > 0 ? "; " + api::counted(summary.pending, "job") + " still to run" : ""));
  return kDone;
}

}  // namespace

Command solvers_command() {
  return {"solvers",
          "List the solvers: which are found, and where to get the others",
          {job_argument("catalog"), {"json", "", "Write JSON"}},
          {"covsat solvers", "covsat solvers --catalog my-solvers/"},
          run_solvers};
}

Command fetch_command() {
  return {
      "fetch",
      "Download the public benchmark models, and check them",
      {{.name = "NAMES", .value = "NAME", .help = "Sets or instances of the manifest (default: all)", .repeats = true},
       {"output", "DIR", "Where they go (default: $COVSAT_INSTANCES, else ~/.local/share/covsat/instances)", 'o'},
       {"from", "DIR", "Take them from below this folder, not from the network"},
       {"base-url", "URL", "A mirror that serves OWNER/REPOSITORY/COMMIT/PATH"},
       {"manifest", "FILE", "Another manifest than the shipped one"}},
      {"covsat fetch", "covsat fetch segall gcc", "covsat fetch --from /media/benchmarks"},
      run_fetch};
}

Command report_command() {
  return {"report",
          "Make an experiment's tables and figures: CSV, Markdown, LaTeX, SVG and one HTML page",
          {{"DIR", "DIR", "The results folder of covsat run, finished or not", 0, true},
           {"output", "DIR", "Where the files go (default: DIR/report)", 'o'}},
          {"covsat report smoke", "covsat report smoke -o tables"},
          run_report};
}

}  // namespace covsat::cli
