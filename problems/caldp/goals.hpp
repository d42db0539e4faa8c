#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/caldp/instance.hpp"

/// What a line is optimized for if its settings do not say.
namespace takt::caldp {

/// Today's line with neither a takt time nor a number of stations keeps its number of stations.
void keep_todays_stations(Input& input, Instance& instance);

/// The front where there is fatigue or equipment to trade. Otherwise a benchmark has the one objective that it leaves
/// open, and a plant's line a balancer's order: no more stations than today, the fewest moves, the fewest stations, the
/// shortest cycle, and the shortest time for any variant.
Goal natural_goal(const Instance& instance, std::vector<Objective> objectives);

/// Fewer stations on a front, the most even loads after a balancer's order, and the fewest moves after any other.
std::optional<TieBreak> natural_tie_break(const Input& input, const Instance& instance, const Goal& goal);

/// Notes the assumptions behind the goal, and warns of objectives that are the same for every plan.
void tell_of_goal(Input& input, const Instance& instance, const Goal& goal);

}  // namespace takt::caldp
