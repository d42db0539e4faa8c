#pragma once

#include "problems/assignment/model_builder.hpp"

namespace takt::assignment {

/// Says who may sit in each task's crew, from its skill, its needs, and those of the tasks with the same crew. The
/// model must have its staff and its tasks. Returns, by task, the operators who are pinned to it or to one of those
/// tasks.
std::vector<std::vector<int>> settle_crews(const Instance& instance, CrewModel& model);

/// Call it once the model has its seats. For each set of tasks that share a mixed crew, it finds a crew that meets all
/// their needs, or adds the obstacle that none does. Throws an InputError if that search gets too long.
void find_shared_crews(const Instance& instance, Compiled& compiled);

}  // namespace takt::assignment
