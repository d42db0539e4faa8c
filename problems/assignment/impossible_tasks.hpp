#pragma once

#include <span>

#include "problems/assignment/model_builder.hpp"

/// Why some task cannot be done, whatever the others do.
namespace takt::assignment {

/// Whether the task may run over a break, and someone who can do it has a calendar.
bool can_pause(const CrewModel& model, int task);

/// Why no crew can do a task in this mode: too few operators have the skills, or the task alone breaks a limit. Empty
/// if some crew may do it. Of the model, only the staff and the tasks' skills need to be set.
std::string why_no_crew(const Instance& instance, const CrewModel& model, int task, const Instance::Mode& mode,
                        std::span<const int> pinned);

/// A sentence for each of the first few tasks for which the calendars leave no crew enough time.
std::vector<std::string> tasks_without_time(const Instance& instance, const Compiled& compiled);

}  // namespace takt::assignment
