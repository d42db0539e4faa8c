#pragma once

#include <string>
#include <vector>

#include "framework/search/budget.hpp"
#include "problems/leveling/instance.hpp"

namespace takt::leveling {

/// For an instance that has no plan: a few of its tasks and rules that cannot hold together. See
/// problems/common/rules/reason.hpp.
std::vector<std::string> find_reason(const Instance& instance, const Budget& budget);

}  // namespace takt::leveling
