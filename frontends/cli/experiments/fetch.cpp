#include "orchestrator/experiment/fetch.hpp"

#include "frontends/cli/common/command.hpp"
#include "frontends/cli/common/console.hpp"

namespace covsat::cli {
namespace {

int run_fetch(const Arguments& arguments) {
  const internal::Manifest manifest = arguments.has("manifest")
                                          ? internal::Manifest(internal::Source::load(arguments.get("manifest")))
                                          : internal::Manifest::shipped();
  const internal::FetchRequest request{
      arguments.all("NAMES"), arguments.get("output", internal::default_instance_folder()), arguments.get("from"),
      arguments.get("base-url", "https://raw.githubusercontent.com")};
  const internal::FetchReport report = [&] {
    const LiveLine line([](double seconds) { return "fetching, " + describe_seconds(seconds); });
    return internal::fetch_instances(manifest, request, interruptible());
  }();
  for (const std::string& failure : report.failures) complain(failure);
  if (!report.not_public.empty()) say("not public, so not fetched: " + internal::join(report.not_public, ", "));
  say(fmt::format("{} fetched and {} already there, in {}", internal::counted(report.fetched, "file"), report.kept,
                  request.folder.string()));
  return report.failures.empty() ? kDone : kBadInput;
}

}  // namespace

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

}  // namespace covsat::cli
