#pragma once

#include <string>

#include "framework/schedule/decoded_schedule.hpp"
#include "framework/schedule/schedule_penalties.hpp"
#include "framework/time/deadline_windows.hpp"

namespace takt {

/// The energy and the objectives of a schedule. It changes nothing but the totals that `measure` is asked for.
///
/// Energy is in ticks, and has two parts:
///   staffing = cost weight * cost over the budget + excess weight * overconsumption + crowding * busiest resource
///   timing   = worst lateness + 4 * missed lags + late_step + tardiness * total lateness + spread * work moment
/// The first needs no times, so a move that it rules out is never decoded. Values are exact; energy is only a guide.
class ScheduleEvaluation {
 public:
  /// A missed lag is harder to mend than the same lateness, as it needs tasks to move in both directions.
  static constexpr Time kBrokenLagWeight = 4;

  /// The other arguments must outlive this.
  ScheduleEvaluation(const ScheduleModel& model, const Staffing& staffing, const DeadlineWindows& windows,
                     const SchedulePenalties& penalties, const Section& schedule);

  /// Costs O(resources).
  double staffing_energy() const;
  /// Roughly what a mode adds to the staffing energy.
  double mode_energy(int mode) const;
  /// Costs O(1).
  double timing_energy(const DecodedSchedule& schedule) const {
    return static_cast<double>(schedule.late.worst + kBrokenLagWeight * schedule.broken_lags) +
           (schedule.late.worst > 0 ? late_step_ : 0) + tardiness_weight_ * static_cast<double>(schedule.late.total) +
           moment_energy(schedule.work_moment);
  }
  /// A guess at the least timing energy that the present modes and levels allow, given the accepted schedule.
  double least_timing_energy(const DecodedSchedule& kept) const;
  double moment_energy(double work_moment) const { return spread_weight_ * work_moment / model_.size(); }
  /// A task's share of the work moment.
  double moment_of(int mode, Span times) const {
    return model_.work_content[mode] * 0.5 * static_cast<double>(times.start + times.end);
  }
  double late_step() const { return late_step_; }
  double tardiness_weight() const { return tardiness_weight_; }

  /// Counts a schedule's totals from its times, in O(tasks + lags).
  void measure(DecodedSchedule& schedule) const;
  /// The part of that which counts the broken lags.
  void measure_lags(DecodedSchedule& schedule) const;
  bool is_valid(const DecodedSchedule& schedule) const { return schedule.is_on_time() && staffing_.excess() == 0; }
  double violation(const DecodedSchedule& schedule) const;
  Amount peak(const DecodedSchedule& schedule, int station, int row) const;
  /// The cost, with each level at its peak, and the makespan.
  Values values(const DecodedSchedule& schedule) const;

  /// See State::inconsistency.
  std::string inconsistency(const DecodedSchedule& schedule) const;

 private:
  const ScheduleModel& model_;
  const Staffing& staffing_;
  const DeadlineWindows& windows_;
  const SchedulePenalties& penalties_;
  double tardiness_weight_;
  double late_step_;
  double spread_weight_ = 0;
  double crowding_weight_ = 0;
};

}  // namespace takt
