#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/sizing/line.hpp"

namespace takt::sizing {

/// Each takt's bound and workers.
Table takt_table(const Line& line, const Plan& plan);

/// The takts, and the spread of workload before and after the rotation.
Tables digest(const Line& line, const Plan& plan);

/// The workers' routes in each takt, and their workloads.
json::array views(const Instance& instance, const Plan& plan);

}  // namespace takt::sizing
