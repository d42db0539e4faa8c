#pragma once

#include <string>
#include <vector>

#include "problems/caldp/instance.hpp"

/// The rules of a line that plainly cannot hold, named by their tasks. Each finding is a proof that there is no plan.
namespace takt::caldp {

/// Up to ten. `order` has the tasks with each after its predecessors. It costs O(links + options).
std::vector<std::string> clashes(const Instance& instance, const std::vector<int>& order);

}  // namespace takt::caldp
