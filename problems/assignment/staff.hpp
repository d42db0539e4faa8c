#pragma once

#include "problems/assignment/instance.hpp"

namespace takt::assignment {

/// Reads `operators`, once the calendars are read. Without a column of skills, everyone has the one that all tasks
/// need.
void read_staff(CleanTables& tables, Instance& instance);

/// The one skill that a task's row names, once the staff is read.
int read_skill(const Row& row, Instance& instance);

}  // namespace takt::assignment
