#pragma once

#include <memory>

#include "framework/time/timeline.hpp"

namespace takt {

/// A length of time by the clock, in which nights and days off count too.
struct ClockLag {
  Moment seconds = 0;
  /// Where it begins if it counts from a time between two shifts. After work that ends on Friday evening, that is the
  /// end of the earlier shift. After work that starts on Monday morning, it is the start of the later one.
  Timeline::Side side = Timeline::Side::kEnd;
};

/// The arithmetic of lengths by the clock on an axis of working time. With shifts from 8 to 16 on weekdays, two days by
/// the clock are 16 working hours from Monday evening, and none from Friday evening. A later beginning never gives an
/// earlier end, so serial schedule generation and bounds propagation stay correct with such lengths.
///
/// Before the first shift and after the last, work never stops, so every time has a moment. Moments are whole seconds.
/// A query costs O(log shifts), and one that goes backwards a few times that.
class WallClock {
 public:
  WallClock() = default;
  /// The timeline must have a period. Times count in ticks of `step`.
  explicit WallClock(std::shared_ptr<const Timeline> timeline, Fixed step = 1);

  Moment moment_at(Time time, Timeline::Side side) const;
  /// The first tick at or after a moment. All moments of a break have the same.
  Time time_at(Moment moment) const;
  /// So many seconds of work in ticks, rounded up.
  Time ticks_in(Moment seconds) const { return ceil_div(timeline_->to_time(seconds), step_); }

  /// When a lag that begins at a time has run out.
  Time after(ClockLag lag, Time time) const { return time_at(moment_at(time, lag.side) + lag.seconds); }
  /// The reverse: the last time at which a lag can begin and still run out by `limit`.
  Time last_before(ClockLag lag, Time limit) const;

  /// The last end of a task with this length and start. It is later than `after` where the task starts in a break, as
  /// it may then begin at any moment of that break.
  Time last_end(ClockLag length, Time start) const { return after({length.seconds, Timeline::Side::kStart}, start); }
  /// The reverse: the first start with which it can end no earlier than `end`.
  Time first_start(ClockLag length, Time end) const {
    return last_before({length.seconds, Timeline::Side::kStart}, end - 1) + 1;
  }
  /// The first times of such a task that starts and ends no earlier than `earliest`.
  Span place(ClockLag length, Span earliest) const;
  /// The last times of one that starts and ends no later than `latest`.
  Span place_last(ClockLag length, Span latest) const;

  /// Includes the shifts and breaks in a grid. A lag that is on the grid then leads from a tick to a tick.
  static void include_shifts(const Timeline& timeline, Grid& grid);

 private:
  std::shared_ptr<const Timeline> timeline_;
  Fixed step_ = 1;
};

}  // namespace takt
