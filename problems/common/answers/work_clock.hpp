#pragma once

#include <vector>

#include "framework/core/interval.hpp"

namespace takt {

/// When a crew is at work, in the user's unit. After its last period, work never stops.
class WorkClock {
 public:
  /// Always at work.
  WorkClock() : WorkClock({}, 0) {}
  /// The periods are in order, and end by `known_until`.
  WorkClock(std::vector<Interval> periods, double known_until);

  /// The first place for a task that starts and ends no earlier than `least`.
  Interval earliest(Interval least, double work, bool may_pause) const;
  /// The last place for one that starts and ends no later than `most`.
  Interval latest(Interval most, double work, bool may_pause) const;

 private:
  double worked_by(double time) const;
  /// Between two periods, a start is in the later and an end in the earlier.
  double time_at(double worked, bool is_end) const;

  std::vector<Interval> periods_;
  /// The work before each period.
  std::vector<double> before_;
};

}  // namespace takt
