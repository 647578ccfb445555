// The commands around an experiment.
#include "api/internal/experiments.hpp"
#include "jobs/encode/formulas.hpp"
#include "orchestrator/experiment/fetch.hpp"
#include "orchestrator/report/report.hpp"
#include "solvers/external/external_solver.hpp"

namespace covsat::api {

std::vector<SolverFacts> list_solvers(const Options& options) {
  std::vector<SolverFacts> all;
  for (const auto& solver : internal::built_in_solvers()) all.push_back({solver.name, solver.about, "built in"});
  const internal::Catalog catalog(internal::parse_settings(options).catalog);
  for (const internal::CatalogEntry& entry : catalog.entries()) {
    if (const std::optional<internal::ExternalSolver> found = find_build(entry)) {
      all.push_back({entry.name, entry.about, found->build.is_stand_in() ? "stand-in" : "found", entry.source,
                     found->program.string(), found->build.origin, found->build.version, found->build.describe()});
    } else {
      all.push_back({entry.name, entry.about, "missing", entry.source});
    }
  }
  return all;
}

std::vector<std::string> solver_names() {
  std::vector<std::string> names;
  for (const internal::BuiltInSolver& solver : internal::built_in_solvers()) names.push_back(solver.name);
  const internal::Catalog catalog;
  for (const internal::CatalogEntry& entry : catalog.entries()) names.push_back(internal::safe_name(entry.name));
  return names;
}

Fetched fetch(const FetchRequest& request, const Control& control) {
  using internal::Manifest;
  const Path folder = request.folder.empty() ? internal::default_instance_folder() : request.folder;
  const std::string url = request.base_url.empty() ? "https://raw.githubusercontent.com" : request.base_url;
  auto [fetched, kept, not_public, failures] = fetch_instances(
      request.manifest.empty() ? Manifest::shipped() : Manifest(internal::Source::load(request.manifest)),
      {request.names, folder, request.from, url}, internal::Stop(control.cancel));
  return {folder, fetched, kept, std::move(not_public), std::move(failures)};
}

Reported report(const Path& results, const Path& output) {
  const internal::ReportSummary summary = internal::write_report(results, output);
  std::ranges::for_each(summary.warnings, warn);
  return {summary.records, summary.pending};
}

}  // namespace covsat::api
