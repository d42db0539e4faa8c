#pragma once

#include <optional>
#include <span>

#include "framework/schedule/packed_generator.hpp"
#include "framework/schedule/schedule_evaluation.hpp"
#include "framework/schedule/serial.hpp"

namespace takt {

/// Turns an activity list into times by serial schedule generation (see SerialGenerator), under the present modes and
/// levels. A task that its levels cannot hold goes after the deadline, so every list has a schedule.
///
/// A whole list costs one search for room for each task. Decoding stops early when the energy must exceed the
/// allowance. That test is exact for the lateness, but it assumes that the work moment stays as it is in the accepted
/// schedule. A whole list without an allowance goes to the PackedGenerator, where that suits the model.
class ScheduleDecoder {
 public:
  struct Request {
    /// The tasks before this position keep their times, which must be those of the kept schedule.
    int first = 0;
    /// Decoding stops once the timing energy must be above this.
    double allowance = kInfinity;
    /// If this many tasks from `first` on land where they were, then all later ones would too, and decoding stops. 0
    /// switches this test off.
    int changed_tasks = 0;
    /// The tasks at these positions choose their modes as they are placed.
    std::pair<int, int> open_modes;
    /// For that choice of modes: the energy of each tick by which a task ends later.
    double urgency = 0;
    /// Each task's earliest times. If this is empty, those of the deadline's windows apply.
    std::span<const Span> floors;
  };

  /// The arguments must outlive this.
  ScheduleDecoder(const ScheduleModel& model, Staffing& staffing, const DeadlineWindows& windows,
                  const SchedulePenalties& penalties, const ScheduleEvaluation& evaluation);

  /// From now on, a decoding may leave the schedule's `profile` to be filled when its `loads` are asked for.
  void defer_loads() { defers_loads_ = true; }

  /// Gives `schedule` the times, loads and totals of its list. Returns false, and leaves them undefined, if it stops.
  bool decode(DecodedSchedule& schedule, const DecodedSchedule& kept, const Request& request);
  /// One pass of justification (Valls, Ballestín and Quintanilla 2005): `schedule` becomes `source` decoded in the
  /// other direction of time, last end first.
  bool decode_mirrored(DecodedSchedule& schedule, const DecodedSchedule& source, const DecodedSchedule& kept,
                       double allowance);
  /// The first times at which a freed task fits among the placed ones in this mode. Nothing if it cannot end by
  /// `last_end`.
  std::optional<Span> first_place(const DecodedSchedule& schedule, int task, int mode, Time last_end) const;

  void sort_by_start(DecodedSchedule& schedule) { sorter_.by_start(schedule.list, schedule.times); }
  /// The effort spent since the last call.
  std::int64_t take_effort() { return std::exchange(effort_, 0); }
  /// The tasks placed since the last call.
  std::int64_t take_placements() { return std::exchange(placements_, 0); }

 private:
  class Placer;

  bool generate(DecodedSchedule& schedule, const DecodedSchedule& kept, const Request& request);
  bool generate_packed(DecodedSchedule& schedule, const Request& request);
  Span fit(const DecodedSchedule& schedule, int mode, Span earliest, Time last_end = kUnlimited) const;
  Span fit_by_clock(const DecodedSchedule& schedule, int mode, Span earliest, Time last_end) const;
  Span fit_length(const DecodedSchedule& schedule, int mode, Time start, Time duration, Time last_end) const;
  Span fit_in_stations(const DecodedSchedule& schedule, int mode, Time from, Time duration, Time last_end) const;
  ClockTiming::View view_of(const DecodedSchedule& schedule) const { return {schedule.mirrored, windows_.deadline()}; }

  const ScheduleModel& model_;
  Staffing& staffing_;
  const DeadlineWindows& windows_;
  const SchedulePenalties& penalties_;
  const ScheduleEvaluation& evaluation_;
  SerialGenerator generator_;
  PackedGenerator packed_;
  ListSorter sorter_;
  bool defers_loads_ = false;
  std::int64_t effort_ = 0;
  std::int64_t placements_ = 0;
};

}  // namespace takt
