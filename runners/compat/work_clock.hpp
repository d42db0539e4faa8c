#pragma once

#include "problems/common/answers/plan_network.hpp"

namespace takt {

/// The released name of a Calendar whose times are given in the user's unit.
struct WorkClock : Calendar {
  WorkClock() = default;
  WorkClock(const std::vector<Interval>& periods, double known_until) : Calendar(calendar_from(periods, known_until)) {}

  Interval earliest(Interval least, double work, bool may_pause) const {
    return first_place(*this, least, work, may_pause);
  }
  Interval latest(Interval most, double work, bool may_pause) const { return last_place(*this, most, work, may_pause); }
};

}  // namespace takt
