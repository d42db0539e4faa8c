#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/caldp/instance.hpp"

namespace takt::caldp {

Caption caption(int objective);
/// A plain list has neither costs nor loads, and only some lines have variants, machines or stations of today.
bool has_data_for(const Instance& instance, int objective);

std::string conclusion(const Instance& instance, const Plan& plan, const std::string& time_unit);

/// The stations' work as a share of their time: the takt time, or else that of the longest.
Figure line_efficiency(const Instance& instance, const Plan& plan);

/// That, and for a plant's line its balance loss, its pieces an hour, and what its sheet has worked out itself.
std::vector<Figure> figures(const Instance& instance, const Plan& plan);

/// The stations that are over the takt time today, the variants that are over it in the plan, and the fixtures.
std::vector<std::string> concerns(const Instance& instance, const Plan& plan);

/// Today's loads and the moves, if there are stations of today; and each station's equipment, cost, times, ergonomics
/// level and tasks.
Tables digest(const Instance& instance, const Plan& plan);

/// The yamazumi, or only the stations' times if the instance is too large for one.
json::array views(const Instance& instance, const Plan& plan);

}  // namespace takt::caldp
