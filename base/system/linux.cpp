#include <fcntl.h>
#include <fmt/format.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <thread>

#include "base/system/posix.hpp"
#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

/// Version 2 keeps quota and period in one file, and version 1 in two. Without a quota they say "max" and -1.
std::optional<int> quota_in(const Path& group) {
  std::int64_t quota = 0;
  std::int64_t period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return std::nullopt;
  return static_cast<int>(std::min<std::int64_t>((quota - 1) / period + 1, CPU_SETSIZE));
}

}  // namespace

std::optional<int> cgroup_cores(const Path& root) {
  std::optional<int> least;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::vector<std::string_view> fields = split(line, ":");  // number, controllers, path
    if (fields.size() < 3 || (!fields[1].empty() && std::ranges::count(split(fields[1], ","), "cpu") == 0)) continue;
    const Path mount = root / "sys/fs/cgroup" / (fields[1].empty() ? "" : "cpu");
    for (Path group = Path(fields[2]).relative_path();; group = group.parent_path()) {
      if (const auto cores = quota_in(mount / group); cores && (!least || cores < least)) least = cores;
      if (group.empty()) break;
    }
  }
  return least;
}

int available_cores() {
  cpu_set_t allowed;
  const int cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                        ? CPU_COUNT(&allowed)
                        : std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
  return std::min(cores, cgroup_cores("/").value_or(cores));
}

std::int64_t resident_memory() {
  std::int64_t all_pages = 0;
  std::int64_t resident_pages = 0;
  std::ifstream("/proc/self/statm") >> all_pages >> resident_pages;
  return resident_pages * getpagesize();
}

Path own_program() {
  std::error_code ignored;
  return std::filesystem::read_symlink("/proc/self/exe", ignored);
}

Descriptor open_nameless_file(const Path& folder, int permissions) {
  if (access("/proc/self/fd", F_OK) != 0) return {};  // it could never be named
  return Descriptor(open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, permissions));
}

bool name_file(const Descriptor& nameless, const Path& name) {
  const std::string link = fmt::format("/proc/self/fd/{}", nameless.get());
  return linkat(AT_FDCWD, link.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

}  // namespace covsat::internal
