#pragma once

#include <string>

#include "problems/leveling/model_builder.hpp"

namespace takt::leveling {

/// Looks for two tasks that maximum lags force to overlap though a resource has no room for both. Returns the
/// explanation, or nothing.
std::string forced_clash(const Compiled& compiled, const Names& ids);

}  // namespace takt::leveling
