#include <nlohmann/json.hpp>

#include "frontends/cli/common/command.hpp"
#include "frontends/cli/common/console.hpp"
#include "solvers/external/builds.hpp"

namespace covsat::cli {
namespace {

int run_solvers(const Arguments& arguments) {
  internal::Json list = internal::Json::array();
  std::string text;
  const auto add = [&](const std::string& name, const std::string& state, const std::string& where,
                       const std::string& about) {
    list.push_back({{"name", name},
                    {"found", state != "missing"},
                    {"state", state},
                    {state == "missing" ? "source" : "path", where},
                    {"about", about}});
    text += fmt::format("{:<24} {:<9} {}\n", name, state, about);
    if (!where.empty()) text += fmt::format("{:<34} {}{}\n", "", state == "missing" ? "get it from " : "", where);
  };
  for (const internal::BuiltInSolver& solver : internal::built_in_solvers())
    add(solver.name, "built in", "", solver.about);
  const internal::Catalog catalog(internal::parse_settings(arguments.job_options()).catalog);
  for (const internal::CatalogEntry& entry : catalog.entries()) {
    const std::optional<internal::ExternalSolver> found = internal::find_build(entry);
    if (!found) {
      add(entry.name, "missing", entry.source, entry.about);
      continue;
    }
    add(entry.name, found->build.is_stand_in() ? "stand-in" : "found", found->program.string(), entry.about);
    list.back().update({{"build", found->build.origin}, {"build_version", found->build.version}});
    text += fmt::format("{:<34} {}{}\n", "", found->build.describe(),
                        found->build.is_stand_in() ? "; the makers' own is at " + entry.source : "");
  }
  print(arguments.has("json") ? internal::format_json(list) : text);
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

}  // namespace covsat::cli
