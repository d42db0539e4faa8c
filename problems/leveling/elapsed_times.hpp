#pragma once

#include <map>

#include "framework/time/timeline.hpp"

namespace takt::leveling {

/// Elapsed lengths as working time. How much work fits into two days by the clock depends on when they begin.
class ElapsedTimes {
 public:
  /// The working time that an elapsed length holds, at the least and at the most.
  struct Range {
    Fixed least = 0;
    Fixed most = 0;
  };

  /// `unit_seconds` is the length by the clock of the unit that elapsed lengths are in.
  ElapsedTimes(const Timeline& timeline, double unit_seconds) : timeline_(timeline), unit_seconds_(unit_seconds) {}

  Moment seconds_of(Fixed elapsed) const { return std::llround(to_double(elapsed) * unit_seconds_); }
  Moment moment_at(Fixed time, Timeline::Side side) const;
  /// The working time in an elapsed length that begins at this moment.
  Fixed working(Fixed elapsed, Moment from) const;
  /// The same over all moments at which it could begin. Each new length costs a pass over the shifts.
  Range anywhere(Fixed elapsed);

 private:
  const Timeline& timeline_;
  double unit_seconds_;
  std::map<Fixed, Range> ranges_;
};

}  // namespace takt::leveling
