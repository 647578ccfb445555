// Downloads the public models, or copies them from a folder, and checks each against the manifest.
#pragma once

#include "base/stop.hpp"
#include "orchestrator/experiment/manifest.hpp"

namespace covsat::internal {

struct FetchRequest {
  std::vector<std::string> names;  // sets and instances; by default all
  Path folder;
  Path from;  // a local folder, in place of the network
  std::string base_url;
};

struct FetchReport {
  int fetched = 0;
  int kept = 0;
  std::vector<std::string> not_public;
  std::vector<std::string> failures;
};

FetchReport fetch_instances(const Manifest& manifest, const FetchRequest& request, const Stop& stop);

}  // namespace covsat::internal
