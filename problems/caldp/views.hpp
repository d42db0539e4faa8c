#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/caldp/instance.hpp"

namespace takt::caldp {

Caption caption(int objective);
/// A plain list has neither costs nor loads.
bool has_data_for(const Instance& instance, int objective);

std::string conclusion(const Instance& instance, const Plan& plan, const std::string& time_unit);

/// The stations' work as a share of their time: the takt time, or else that of the longest.
Figure line_efficiency(const Instance& instance, const Plan& plan);

/// Each station's equipment, cost, time, ergonomics level and tasks.
Tables digest(const Instance& instance, const Plan& plan);

/// The stations' tasks against the takt time.
json::array views(const Instance& instance, const Plan& plan);

}  // namespace takt::caldp
