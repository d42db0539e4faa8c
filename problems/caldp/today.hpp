#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/caldp/instance.hpp"

/// The line as it stands today, from the tasks' stations.
namespace takt::caldp {

/// Today's stations as a plan, which may break rules and lacks the tasks that have no station. Each has the fastest
/// equipment for its tasks, and copies only where a long task needs them.
Plan plan_of_today(const Instance& instance);
/// How many stations that plan has, with their copies.
int stations_today(const Instance& instance);

}  // namespace takt::caldp
