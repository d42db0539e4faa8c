#pragma once

#include "problems/assignment/instance.hpp"

namespace takt::assignment {

/// Reads `operators`, once the calendars are read. Brings the skills of both tables into their clean form: a matrix
/// becomes a list, and without any skills, everyone has the one that all tasks need.
void read_staff(Input& input, Sheet& tasks, const Sheet& needs, Instance& instance);

/// The one skill that a task's row names, once the staff is read.
int read_skill(const Row& row, Instance& instance);

}  // namespace takt::assignment
