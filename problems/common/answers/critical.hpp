#pragma once

#include <optional>

#include "framework/core/json.hpp"
#include "problems/common/answers/plan_network.hpp"

namespace takt {

/// The answer `critical`: each task's slack and what it waits for, and the chain that sets the end.
///
/// Slack is how much later a task can start, pushing others along, without delaying the plan's end or passing a
/// deadline or pin. It comes from the backward pass of the critical path method, repeated while maximum lags change
/// anything, and is exact for the network. No task on the chain has any. Returns nothing if that would take too long.
std::optional<json::object> critical_answer(const PlanNetwork& network);

}  // namespace takt
