#pragma once

#include <optional>

#include "framework/core/files.hpp"

namespace takt {

/// The tightest CPU quota of this process's control group and those above it, in cores and rounded up; nothing if
/// there is none. It reads both versions of cgroups, from `proc` and `sys` under `root`.
std::optional<int> quota_in_cores(const Path& root = "/");

}  // namespace takt
