#pragma once

#include <vector>

#include "framework/schedule/schedule_state.hpp"

namespace takt {

/// Frees a task together with those that a maximum lag ties it to, if they are few: alone it could hardly move.
void free_with_group(ScheduleState& state, int task);

/// Frees a late task and the late tasks that follow it, until `most` tasks are free.
void free_late_chain(ScheduleState& state, int task, int most);

/// Puts a freed task at its first place in its best mode, if it can end by `last_end`. `urgency` is the energy for
/// each tick by which it ends later.
bool put_cheapest(ScheduleState& state, int task, Time last_end, double urgency);

/// The freed tasks in an order in which they can be put back, and the latest that each may end.
class RepairOrder {
 public:
  struct Item {
    int task = 0;
    double key = 0;
    Time last_end = 0;
  };

  /// Draws one of several priority rules, with noise. It costs O(freed * log(freed)).
  const std::vector<Item>& arrange(ScheduleState& state, Random& random);

 private:
  enum Rule { kLatestStart, kMostWork, kFormerOrder, kLongTasksEarlier, kRules };

  std::vector<Item> items_;
  std::vector<int> slot_;
};

}  // namespace takt
