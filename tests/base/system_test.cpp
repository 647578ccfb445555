#include "base/system/posix.hpp"
#include "base/workers.hpp"
#include "tests/support/support.hpp"

namespace covsat::internal::tests {
namespace {

std::optional<int> cores_with(const std::map<std::string, std::string>& files) {
  const TemporaryFolder root;
  for (const auto& [name, text] : files) {
    make_folder((root.path() / name).parent_path());
    write_file(root.path() / name, text);
  }
  return cgroup_cores(root.path());
}

TEST(Cores, FollowTheTightestQuotaAboveTheProcess) {
  EXPECT_EQ(cores_with({}), std::nullopt);
  EXPECT_EQ(cores_with({{"proc/self/cgroup", "0::/\n"}, {"sys/fs/cgroup/cpu.max", "max 100000\n"}}), std::nullopt);
  EXPECT_EQ(cores_with({{"proc/self/cgroup", "0::/a/b\n"},
                        {"sys/fs/cgroup/a/b/cpu.max", "800000 100000\n"},
                        {"sys/fs/cgroup/a/cpu.max", "250000 100000\n"},
                        {"sys/fs/cgroup/other/cpu.max", "100000 100000\n"}}),
            3);
  EXPECT_EQ(cores_with({{"proc/self/cgroup", "5:cpuset:/x\n4:cpu,cpuacct:/docker/1\n"},
                        {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "200000\n"},
                        {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"}}),
            2);
}

TEST(Workers, RunEachItemOnceOnSeveralThreads) {
  Workers workers(3);
  for (int loop = 0; loop < 50; ++loop) {
    std::vector<int> calls(100);
    workers.for_each(100, [&](int item, int /*worker*/) { ++calls[item]; });
    ASSERT_THAT(calls, ::testing::Each(1));
  }
  std::atomic<int> arrived = 0;  // ends only if three are in it at once
  workers.for_each(3, [&](int /*item*/, int /*worker*/) {
    for (++arrived; arrived < 3;) std::this_thread::yield();
  });
  const auto fail = [](int item, int /*worker*/) {
    if (item == 7) throw Error(Fault::limit, "seven");
  };
  EXPECT_EQ(error_of([&] { workers.for_each(20, fail); }), "seven");
}

}  // namespace
}  // namespace covsat::internal::tests
