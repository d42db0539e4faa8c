#pragma once

#include "problems/assignment/checker.hpp"

/// The checker's rules on who is in a crew. Each notes in the verdict what is broken.
namespace takt::assignment {

/// By need of a mixed crew: the members who fill its seats. Nothing unless each member can have a seat of their own
/// with one of their skills.
std::optional<std::vector<std::vector<int>>> people_by_need(const Instance& instance,
                                                            const std::vector<Instance::Need>& needs,
                                                            const std::vector<int>& crew);

/// The mode of a plan's entry, counted from 0. It is the first mode if the entry names none, or one that the task does
/// not have.
int read_mode(const Instance& instance, int task, const json::value& entry, Verdict& verdict);

/// The known operators of an entry, each once. `size` is that of its mode.
std::vector<int> read_crew(const Instance& instance, int task, int size, const json::value& entry, Verdict& verdict);

void check_same_crews(const Instance& instance, const Reading& reading, Verdict& verdict);

}  // namespace takt::assignment
