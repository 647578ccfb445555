// From the names in a config to model files.
#pragma once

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
  const std::vector<InstanceFile>& find(const Yaml& item);

 private:
  InstanceFile locate(const Benchmark& benchmark);
  std::vector<InstanceFile> match_files(const Yaml& item);

  const Config& config_;
  std::optional<std::multimap<std::string, Path>> fetched_;
  std::map<std::string, std::vector<InstanceFile>> known_;
  std::map<std::string, Path> path_of_name_;
};

}  // namespace covsat::internal
