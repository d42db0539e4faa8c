#pragma once

#include "problems/assignment/instance.hpp"

namespace takt::assignment {

/// The last step of reading. It reads the progress, the absences, the earlier plan, and the settings `borrow`,
/// `shift_change` and `overtime`, and leaves an instance of the work that is left.
void read_replanning(CleanTables& tables, Instance& instance);

/// The first time from the status date on at which all of a crew are on shift, whether or not they are absent. Infinite
/// if that is not within reach.
double first_at_work(const Instance& instance, const std::vector<int>& crew);

/// Those of the crew of a task under way who are there to go on with it: until its end, or for a task that may be
/// handed over, at the status date.
std::vector<int> stayers_of(const Instance& instance, int task, std::vector<int> crew);

/// Whether an absence of the operator overlaps these times.
bool is_absent(const Instance& instance, int person, Interval times);

}  // namespace takt::assignment
