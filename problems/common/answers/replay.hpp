#pragma once

#include "framework/plugin/inquiry.hpp"
#include "problems/common/answers/plan_network.hpp"

namespace takt {

/// The answer `risk`: the plan replayed with durations that vary.
///
/// It is Monte Carlo simulation of the network (Van Slyke 1963). Each duration is drawn on its own from a symmetric
/// triangle, and each task starts as soon as its arcs and its release allow. A task matters by how often it is on the
/// chain to the latest task, times the width of its triangle. There are 200 to 4,000 replays, fewer for a large plan,
/// so a chance is an estimate within a few points. A replay fails if it misses a deadline or a pinned start. Maximum
/// lags are not replayed. `deadline` may be infinite.
json::object risk_answer(const PlanNetwork& network, double deadline, const Timeline* timeline, const Inquiry& inquiry);

}  // namespace takt
