#pragma once

#include <array>
#include <string>
#include <vector>

#include "framework/plugin/problem.hpp"
#include "problems/common/answers/plan_network.hpp"

/// The parts of `answers` that the problems word alike.
namespace takt {

/// The percentages by which the what-if answers shorten a deadline.
inline constexpr std::array kShorterBy = {5, 10};

/// A deadline that is so many percent shorter: a whole number, where that changes it little.
Fixed shortened(Fixed deadline, int percent);

/// An entry of `why`.
json::object why_reply(const std::string& subject, double level, bool proved, const std::string& text,
                       const std::vector<std::string>& reasons = {});

/// Adds an entry to `what_if`, unless the trial was not run. The entry gives the trial's value of `objective`, compares
/// it with the plan's value `now` unless that is NaN, appends `detail`, and says whether the value is proved.
void add_what_if(json::array& replies, const std::string& change, const Trial& trial, const Problem& problem,
                 int objective, double now, const Inquiry& inquiry, const std::string& detail = "");

/// The answer `critical`: each task's slack and what it waits for, and the chain that sets the end.
///
/// Slack is how much later a task can start, pushing others along, without delaying the plan's end or passing a
/// deadline or pin. It comes from the backward pass of the critical path method, repeated while maximum lags change
/// anything, and is exact for the network. No task on the chain has any. Returns nothing if that would take too long.
std::optional<json::object> critical_answer(const PlanNetwork& network);

/// The answer `risk`: the plan replayed with durations that vary.
///
/// It is Monte Carlo simulation of the network (Van Slyke 1963). Each duration is drawn on its own from a symmetric
/// triangle, and each task starts as soon as its arcs and its release allow. A task matters by how often it is on the
/// chain to the latest task, times the width of its triangle. There are 200 to 4,000 replays, fewer for a large plan,
/// so a chance is an estimate within a few points. A replay fails if it misses a deadline or a pinned start. Maximum
/// lags are not replayed. `deadline` may be infinite.
json::object risk_answer(const PlanNetwork& network, double deadline, const Timeline* timeline, const Inquiry& inquiry);

/// Adds `critical` and `risk`.
void add_network_answers(json::object& answers, const PlanNetwork& network, double deadline, const Timeline* timeline,
                         const Inquiry& inquiry);

}  // namespace takt
