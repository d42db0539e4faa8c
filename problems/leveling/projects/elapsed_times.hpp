#pragma once

#include <map>

#include "framework/calendar/timeline.hpp"

namespace takt::leveling {

/// Elapsed lengths as working time. How much work fits into two days by the clock depends on when they begin.
class ElapsedTimes {
 public:
  /// `unit_seconds` is the length by the clock of the unit that elapsed lengths are in. If tasks `may_move`, a length
  /// gets the most that it needs anywhere, which is safe; otherwise it gets exactly what it needs where it begins.
  ElapsedTimes(const Timeline& timeline, double unit_seconds, bool may_move)
      : timeline_(timeline), unit_seconds_(unit_seconds), may_move_(may_move) {}

  Moment seconds_of(Fixed elapsed) const { return std::llround(to_double(elapsed) * unit_seconds_); }
  Moment moment_at(Fixed time, Timeline::Side side) const;
  Fixed working(Fixed elapsed, Moment from);

 private:
  const Timeline& timeline_;
  double unit_seconds_;
  bool may_move_;
  std::map<Fixed, Fixed> most_;
};

}  // namespace takt::leveling
