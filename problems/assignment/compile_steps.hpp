#pragma once

#include <span>

#include "framework/crew/crew_model.hpp"
#include "problems/assignment/model_builder.hpp"

/// The steps by which `compile` builds a crew model. Each has a source file of its own.
namespace takt::assignment {

/// Gives the model's tasks their seats, and the modes that some crew can do, with the tools and places that those take.
/// The pooled model gets the same modes. A task that is left without one is an obstacle. `pinned` is by task.
void add_modes(const Instance& instance, const std::vector<std::vector<int>>& pinned, Compiled& compiled);

/// Says who may sit in each task's crew, from its skill, its needs, and those of the tasks with the same crew. The
/// model must have its staff and its tasks. Returns, by task, the operators who are pinned to it or to one of those
/// tasks.
std::vector<std::vector<int>> settle_crews(const Instance& instance, CrewModel& model);

/// Call it once the model has its seats. For each set of tasks that share a mixed crew, it finds a crew that meets all
/// their needs, or adds the obstacle that none does. Throws an InputError if that search gets too long.
void find_shared_crews(const Instance& instance, Compiled& compiled);

/// Chooses how far the search may look, and unrolls the calendars and working days that far. The model must have its
/// tasks, staff and timing. `last_start` is a time that it must be able to hold.
///
/// Without a horizon from the user this is a guess, on which no proof may rest: `Compiled` says which it is.
void unroll_calendars(const Instance& instance, Time last_start, Compiled& compiled);

/// Adds sets of operators to `skill_pools` and to the pooled model, whose modes must have their tools and places.
///
/// By Hall's theorem (1935), the seats that run at one moment can be filled if, for each set of skills, no more of them
/// need one of those skills than there are operators with one. Each such set of operators is a resource. Those of one
/// skill and the separate ones are all there; of the others only the busiest few, so the whole is a relaxation.
void add_skill_pools(CrewModel& model);

// Why some task cannot be done, whatever the others do.

/// Whether the task may run over a break, and someone who can do it has a calendar.
bool can_pause(const CrewModel& model, int task);

/// Why no crew can do a task in this mode: too few operators have the skills, or the task alone breaks a limit. Empty
/// if some crew may do it. Of the model, only the staff and the tasks' skills need to be set.
std::string why_no_crew(const Instance& instance, const CrewModel& model, int task, const Instance::Mode& mode,
                        std::span<const int> pinned);

/// A sentence for each of the first few tasks for which the calendars leave no crew enough time.
std::vector<std::string> tasks_without_time(const Instance& instance, const Compiled& compiled);

/// The most time within a window for which some crew of this size is at work together. The crew has the task's pinned
/// operators, and others from among `able`. The search over crews stops once it reaches `enough`. After a few thousand
/// crews it gives up, and assumes that there is enough.
Time most_shared_time(const CrewModel& model, int task, int crew, std::span<const int> able, Span window, Time enough);

}  // namespace takt::assignment
