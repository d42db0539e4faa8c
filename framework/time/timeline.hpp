#pragma once

#include <optional>
#include <vector>

#include "framework/core/numbers.hpp"
#include "framework/time/calendar.hpp"
#include "framework/time/dates.hpp"

namespace takt {

/// Turns an instance's times into dates and back. The instance's time runs only within the timeline's periods. For
/// elapsed time there is one period without end; for working time, the periods are the plant's shifts.
class Timeline {
 public:
  /// From one Moment to another.
  using Period = Span;
  /// A time between two periods has two dates. A task that starts then starts with the later period, and a task that
  /// ends then ends with the earlier one.
  enum class Side { kStart, kEnd };

  /// A timeline of elapsed time, which runs up to the year 9999.
  Timeline(Moment origin, double unit_seconds);
  /// A timeline of working time. The periods must be in order, must not overlap, and must not begin before the origin.
  Timeline(Moment origin, double unit_seconds, std::vector<Period> periods);

  Moment origin() const { return origin_; }
  double unit_seconds() const { return unit_seconds_; }
  bool is_elapsed() const { return elapsed_; }
  const std::vector<Period>& periods() const { return periods_; }

  /// The instance's time at a moment. It is negative before the origin.
  Fixed time_at(Moment moment) const;
  /// The date of a time in the user's unit, to the nearest second. Nothing if the time is beyond the last period.
  std::optional<Moment> moment_at(double time, Side side) const;
  /// The length of all periods together.
  Fixed length() const { return to_time(calendar_.worked_before(end_)); }
  /// So many seconds of work as a length of time.
  Fixed to_time(Moment seconds) const;
  /// The periods, with a second as the tick. After the last one, work never stops.
  const Calendar& calendar() const { return calendar_; }

 private:
  Moment origin_;
  double unit_seconds_;
  bool elapsed_ = false;
  std::vector<Period> periods_;
  /// When the last period ends.
  Moment end_;
  Calendar calendar_;
};

}  // namespace takt
