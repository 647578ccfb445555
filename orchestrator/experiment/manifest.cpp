#include "orchestrator/experiment/manifest.hpp"

#include "base/embedded.hpp"
#include "base/system/system.hpp"
#include "formats/text/yaml.hpp"
#include "jobs/encode/formulas.hpp"

namespace covsat::internal {

std::vector<EmbeddedFile> shipped_manifest();

namespace {

double number_in(std::string_view text) {
  return static_cast<double>(parse_number(text).value_or(parse_boolean(text) == true ? 1 : 0));
}

Benchmark read_benchmark(const Yaml& node, const Yaml& repositories) {
  node.allow_keys({"sets", "model", "constraints", "cnf", "paper", "published"});
  if (safe_name(node.key) != node.key) node.fail("an instance's name may hold only letters, digits and . - _");
  Benchmark benchmark{node.key};
  for (const Yaml& entry : node.entries()) {
    if (entry.key == "sets") {
      benchmark.sets = entry.texts();
    } else if (entry.key == "paper") {
      for (const Yaml& figure : entry.entries()) benchmark.paper[figure.key] = number_in(figure.text());
    } else if (entry.key == "published") {
      for (const Yaml& size : entry.entries())
        benchmark.published[static_cast<int>(number_in(size.key))] = static_cast<int>(number_in(size.text()));
    } else {
      const std::vector<std::string> parts = entry.texts();
      if (parts.size() != 3) entry.fail("expected [repository, path, sha256]");
      benchmark.files.push_back(
          {node.key + "." + entry.key, repositories.require(parts[0]).text() + "/" + parts[1], parts[2]});
    }
  }
  return benchmark;
}

}  // namespace

const Manifest& Manifest::shipped() {
  static const Manifest kShipped = [] {
    const std::vector<EmbeddedFile> files = shipped_manifest();
    Manifest manifest(Source(std::string(files[0].name), files[0].text));
    manifest.add_paper_results(Source(std::string(files[1].name), files[1].text));
    return manifest;
  }();
  return kShipped;
}

Manifest::Manifest(const Source& source) {
  const Yaml root = read_yaml(source);
  root.check_version(1);
  root.allow_keys({"version", "sets", "repositories", "instances"});
  for (const Yaml& set : root.require("sets").entries()) sets_[set.key] = set.text();
  for (const Yaml& node : root.require("instances").entries())
    benchmarks_.push_back(read_benchmark(node, root.require("repositories")));
}

void Manifest::add_paper_results(const Source& source) {
  const Yaml root = read_yaml(source);
  const std::vector<std::string> columns = root.require("columns").texts();
  for (Benchmark& benchmark : benchmarks_) {
    const Yaml* row = root.require("results").find(benchmark.name);
    for (std::size_t column = 0; row != nullptr && column < columns.size(); ++column) {
      const std::vector<std::string_view> parts = split(row->children.at(column).text(), " in ");
      MeanResult& result = benchmark.paper_results[columns[column]];
      if (parts.size() == 2)
        result = {number_in(parts[0].substr(0, parts[0].find('*'))), number_in(parts[1]), parts[0].ends_with('*')};
    }
  }
}

const Benchmark* Manifest::find(std::string_view name) const {
  const auto found = std::ranges::find(benchmarks_, name, &Benchmark::name);
  return found == benchmarks_.end() ? nullptr : &*found;
}

std::vector<const Benchmark*> Manifest::select(const std::string& name) const {
  std::vector<const Benchmark*> chosen;
  for (const Benchmark& benchmark : benchmarks_) {
    if (benchmark.name == name || std::ranges::count(benchmark.sets, name) > 0) chosen.push_back(&benchmark);
  }
  return chosen;
}

std::vector<std::string> Manifest::names() const {
  std::vector<std::string> all;
  for (const auto& set : sets_) all.push_back(set.first);
  for (const Benchmark& benchmark : benchmarks_) all.push_back(benchmark.name);
  return all;
}

std::string Manifest::credit(const Benchmark& benchmark) const {
  const auto found = benchmark.sets.empty() ? sets_.end() : sets_.find(benchmark.sets.back());
  return found == sets_.end() ? "" : found->second;
}

Path default_instance_folder() {
  const Path named = environment_variable("COVSAT_INSTANCES");
  return named.empty() ? user_folder("XDG_DATA_HOME", ".local/share") / "covsat" / "instances" : named;
}

std::multimap<std::string, Path> index_folder(const Path& folder) {
  namespace fs = std::filesystem;
  std::vector<Path> paths;
  std::error_code error;
  for (fs::recursive_directory_iterator file(folder, fs::directory_options::skip_permission_denied, error), end;
       file != end; file.increment(error)) {
    paths.push_back(file->path());
  }
  std::ranges::sort(paths);
  std::multimap<std::string, Path> files;
  for (const Path& path : paths) {
    if (fs::is_regular_file(path, error)) files.emplace(path.filename(), path);
  }
  return files;
}

}  // namespace covsat::internal
