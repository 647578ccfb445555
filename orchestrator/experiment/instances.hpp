// From the names in a config to model files.
#pragma once

#include <glob.h>

#include "base/streams/checksum.hpp"
#include "orchestrator/experiment/config.hpp"
#include "orchestrator/experiment/manifest.hpp"

namespace covsat::internal {

struct InstanceFile {
  std::string name;
  Path path;  // empty if it is missing
  const Benchmark* benchmark = nullptr;
  std::string missing = {};  // why, and what to do
};

class InstanceFinder {
 public:
  explicit InstanceFinder(const Config& config) : config_(config) {}

  /// A set or instance of the manifest, a file, or a glob.
  const std::vector<InstanceFile>& find(const Yaml& item) {
    if (const auto known = known_.find(item.text()); known != known_.end()) return known->second;
    std::vector<InstanceFile> files;
    for (const Benchmark* benchmark : Manifest::shipped().select(item.text())) {
      files.push_back(locate(*benchmark));
      path_of_name_.emplace(benchmark->name, files.back().path);
    }
    return known_[item.text()] = files.empty() ? match_files(item) : files;
  }

 private:
  static std::vector<Path> expand_glob(const Path& folder, const Path& pattern) {
    std::string escaped;  // the config's own folder is no pattern
    for (const char c : folder.string()) escaped += (contains("*?[]\\", {&c, 1}) ? "\\" : "") + std::string(1, c);
    glob_t found{};
    glob((Path(escaped) / pattern).c_str(), 0, nullptr, &found);  // NOLINT(concurrency-mt-unsafe): no tilde is expanded
    std::vector<Path> paths(found.gl_pathv, found.gl_pathv + found.gl_pathc);
    globfree(&found);
    std::erase_if(paths, [](const Path& path) {
      return path.extension().string().starts_with(".constraint") || !std::filesystem::is_regular_file(path);
    });
    std::ranges::sort(paths);
    return paths;
  }

  InstanceFile locate(const Benchmark& benchmark) {
    if (!fetched_) fetched_ = index_folder(config_.instance_folder);
    InstanceFile instance{benchmark.name, {}, &benchmark};
    if (benchmark.files.empty()) {
      for (const auto& [name, path] : *fetched_) {
        if (path.stem() == benchmark.name && !path.extension().string().starts_with(".constraint"))
          instance.path = std::filesystem::absolute(path);
      }
      if (instance.path.empty())
        instance.missing = "not public; to run it, put the model under that name in the instance folder";
      return instance;
    }
    const auto found = fetched_->find(benchmark.files[0].name);
    const auto is_intact = [&](const PublicFile& file) {
      const Path path = found->second.parent_path() / file.name;
      return std::filesystem::exists(path) && sha256_of_file(path) == file.sha256;
    };
    if (found != fetched_->end() && std::ranges::all_of(benchmark.files, is_intact)) {
      instance.path = std::filesystem::absolute(found->second);
    } else {
      instance.missing = "not in the instance folder, or changed; run `covsat fetch`";
    }
    return instance;
  }

  std::vector<InstanceFile> match_files(const Yaml& item) {
    const Path exact = config_.resolve(item.text());
    const std::vector<Path> paths =
        std::filesystem::is_regular_file(exact) ? std::vector{exact} : expand_glob(config_.resolve(""), item.text());
    if (paths.empty() && item.text().find_first_of("./*?[") == std::string::npos) {
      item.fail(quote(item.text()) + " is no file, and no set or instance of the manifest" +
                suggestion(item.text(), Manifest::shipped().names()));
    }
    if (paths.empty()) return {{item.text(), {}, nullptr, item.where.describe("no file matches this")}};
    std::vector<InstanceFile> files;
    for (const Path& match : paths) {
      const Path path = match.lexically_normal();
      // The shortest name that no other file has taken.
      for (const Path& name : {path.stem(), path.filename(), path.lexically_relative(config_.resolve(""))}) {
        if (path_of_name_.emplace(name, path).first->second != path) continue;
        files.push_back({name, path});
        break;
      }
    }
    return files;
  }

  const Config& config_;
  std::optional<std::multimap<std::string, Path>> fetched_;
  std::map<std::string, std::vector<InstanceFile>> known_;
  std::map<std::string, Path> path_of_name_;
};

}  // namespace covsat::internal
