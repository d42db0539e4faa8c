#pragma once

#include "problems/assignment/model_builder.hpp"

namespace takt::assignment {

/// Each task that no crew can do, by name and with the cause.
std::vector<std::string> impossible_tasks(const Instance& instance, const Compiled& compiled);

}  // namespace takt::assignment
