#pragma once

#include <vector>

#include "framework/crew/crew_state.hpp"

namespace takt {

/// The tasks that one of two operators does without the other, in order of time.
class PairRoutes {
 public:
  struct Stop {
    int task = 0;
    bool of_first = false;
    /// True if both operators are free just before this task, so that they can exchange their routes from here on
    /// without delaying anything.
    bool opens_leg = false;
  };

  /// Reads the list from a position on, until it has `most` stops.
  const std::vector<Stop>& trace(CrewState& state, int first, int second, int position, int most) {
    first_ = first;
    second_ = second;
    stops_.clear();
    const std::span<const int> list = state.list();
    Time busy_until = position == 0 ? 0 : -1;
    const int from = position;
    for (; position < count_of(list) && count_of(stops_) < most; ++position) {
      const int task = list[position];
      const bool of_first = state.in_crew(task, first);
      if (of_first == state.in_crew(task, second)) continue;
      stops_.push_back({task, of_first, busy_until >= 0 && busy_until <= state.times(task).start});
      busy_until = std::max(busy_until, state.times(task).end);
    }
    state.spend((position - from) / 4 + 1);
    return stops_;
  }

  bool can_hand_over(const CrewState& state, const Stop& stop) const {
    return state.can_replace(stop.task, stop.of_first ? first_ : second_, stop.of_first ? second_ : first_);
  }
  bool hand_over(CrewState& state, const Stop& stop) const {
    return state.replace(stop.task, stop.of_first ? first_ : second_, stop.of_first ? second_ : first_);
  }

 private:
  int first_ = 0;
  int second_ = 0;
  std::vector<Stop> stops_;
};

}  // namespace takt
