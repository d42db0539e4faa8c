#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/caldp/instance.hpp"

namespace takt::caldp {

/// Each station's equipment, cost, time, ergonomics level and tasks.
Tables digest(const Instance& instance, const Plan& plan);

/// The stations' tasks against the takt time.
json::array views(const Instance& instance, const Plan& plan);

}  // namespace takt::caldp
