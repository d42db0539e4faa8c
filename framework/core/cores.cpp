#include "framework/core/cores.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"

namespace takt {
namespace {

/// No quota is "max" in version 2, and -1 in version 1.
double quota_of(const Path& group) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? quota / period : HUGE_VAL;
}

}  // namespace

std::optional<int> quota_in_cores(const Path& root) {
  double least = HUGE_VAL;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string number, controllers, path;
       std::getline(groups, number, ':') && std::getline(groups, controllers, ':') && std::getline(groups, path);) {
    if (!controllers.empty() && !contains(split(controllers, ","), "cpu")) continue;
    // A container may see its own group at the top of the mount, under whatever path the host knows it.
    Path group = root / "sys/fs/cgroup" / (controllers.empty() ? "" : "cpu");
    least = std::min(least, quota_of(group));
    for (const Path& name : Path(path).relative_path()) least = std::min(least, quota_of(group /= name));
  }
  if (least > INT32_MAX) return {};
  return static_cast<int>(std::ceil(least));
}

}  // namespace takt
