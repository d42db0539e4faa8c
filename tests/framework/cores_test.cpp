#include "framework/core/cores.hpp"

#include <unistd.h>

#include "tests/support/catch.hpp"

namespace takt {
namespace {

/// 0 for none.
int quota_with(const std::vector<std::pair<std::string, std::string>>& files) {
  const Path root = std::filesystem::temp_directory_path() / ("takt-cores-" + std::to_string(getpid()));
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories((root / name).parent_path());
    write_file(root / name, text);
  }
  const int quota = quota_in_cores(root).value_or(0);
  std::filesystem::remove_all(root);
  return quota;
}

TEST_CASE("The tightest quota of a control group and its parents counts") {
  CHECK(quota_with({}) == 0);
  CHECK(quota_with({{"proc/self/cgroup", "0::/\n"}, {"sys/fs/cgroup/cpu.max", "max 100000\n"}}) == 0);
  CHECK(quota_with({{"proc/self/cgroup", "0::/pod/job\n"},
                    {"sys/fs/cgroup/pod/cpu.max", "250000 100000\n"},
                    {"sys/fs/cgroup/pod/job/cpu.max", "800000 100000\n"}}) == 3);
  const auto version_one = [](const char* quota) {
    return quota_with({{"proc/self/cgroup", "5:cpuset:/\n4:cpu,cpuacct:/docker/1f\n"},
                       {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", quota},
                       {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"}});
  };
  CHECK(version_one("50000\n") == 1);
  CHECK(version_one("-1\n") == 0);
}

}  // namespace
}  // namespace takt
