#pragma once

#include <optional>
#include <vector>

#include "framework/core/numbers.hpp"
#include "framework/time/calendar.hpp"
#include "framework/time/dates.hpp"

namespace takt {

/// Maps an instance's times to dates and back. Time runs only in its periods: all the time for elapsed time, and in
/// the plant's shifts for working time.
class Timeline {
 public:
  /// From one Moment to another.
  using Period = Span;
  /// Where one period ends and the next begins, a time has two dates: a task starts at the later, and ends at the
  /// earlier.
  enum class Side { kStart, kEnd };

  /// Elapsed time, up to the year 9999.
  Timeline(Moment origin, double unit_seconds);
  /// Working time. The periods are in order, apart, and not before the origin.
  Timeline(Moment origin, double unit_seconds, std::vector<Period> periods);

  Moment origin() const { return origin_; }
  double unit_seconds() const { return unit_seconds_; }
  bool is_elapsed() const { return elapsed_; }
  const std::vector<Period>& periods() const { return periods_; }

  /// The time that has run by a moment. It is negative before the origin.
  Fixed time_at(Moment moment) const;
  /// To the nearest second; nothing beyond the last period.
  std::optional<Moment> moment_at(double time, Side side) const;
  /// The time of all periods.
  Fixed length() const { return to_time(calendar_.worked_before(end_)); }

 private:
  Fixed to_time(Moment seconds) const;

  Moment origin_;
  double unit_seconds_;
  bool elapsed_ = false;
  std::vector<Period> periods_;
  /// When the last period ends.
  Moment end_;
  /// The periods, with a second as the tick.
  Calendar calendar_;
};

}  // namespace takt
